import { ImageError } from './image-error.ts';

/** No engine has a class or a code for it. These are their words for a buffer or a WebAssembly memory that they refuse. */
const REFUSAL = /out of memory|allocation failed|invalid (typed )?array( buffer)? length|memory\.grow|failed to grow/i;

export function isOutOfMemory(error: unknown): boolean {
  // Firefox throws a bare string.
  return (typeof error === 'string' || error instanceof RangeError) && REFUSAL.test(String(error));
}

export function outOfMemory(cause?: unknown): ImageError {
  return new ImageError('limit', 'There is not enough memory for this image. Use a smaller one.', { cause });
}

/** An error as a caller is to get it: a failed allocation is neither damage nor a mistake. */
export function withMemoryNamed(error: unknown): unknown {
  return isOutOfMemory(error) ? outOfMemory(error) : error;
}
