import { distort, distortBounds, resize, type Corners, type ImageFrames } from 'animated-image-kit/edit';

export interface Edits {
  /** The first and the last frame to keep. */
  first: number;
  last: number;
  reversed: boolean;
  width: number;
  corners: Required<Corners>;
  mode: 'perspective' | 'bilinear';
}

export const AT_REST: Required<Corners> = {
  topLeft: [0, 0],
  topRight: [1, 0],
  bottomRight: [1, 1],
  bottomLeft: [0, 1],
};

export function noEdits({ length, width }: ImageFrames): Edits {
  return { first: 0, last: length - 1, reversed: false, width, corners: AT_REST, mode: 'perspective' };
}

/** Returns at once: each step only makes a new lazy list. */
export function applyEdits(source: ImageFrames, { first, last, reversed, width, corners, mode }: Edits): ImageFrames {
  let frames = source.slice(first, last + 1);
  if (reversed) frames = frames.reverse();
  if (width !== source.width) frames = frames.map((frame) => resize(frame, { width }));
  if (corners !== AT_REST) frames = frames.map((frame) => distort(frame, corners, { mode, crop: true }));
  return frames;
}

/** Whether the corners neither cross nor collapse. */
export function canDistort(corners: Corners): boolean {
  try {
    distortBounds({ width: 1, height: 1 }, corners);
    return true;
  } catch {
    return false;
  }
}
