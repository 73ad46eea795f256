/** The frame that a test runs in. */
export const VIEWPORT = { width: 1024, height: 768 };

/** Larger than the frame, which Vitest would otherwise scale, and so that the pointer can leave it. */
export const WINDOW = { width: 1280, height: 900 };
