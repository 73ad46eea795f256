import { ImageError } from './image-error.ts';

/** Loads lazy code. The next use tries again, but older browsers keep a failed import until a reload. */
export async function loadCode<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    throw new ImageError('network', 'Code for this image failed to load. Try again, or reload the page.', {
      cause,
    });
  }
}
