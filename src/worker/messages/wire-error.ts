import { ImageError, type ImageErrorCode } from '../../base/image-error.ts';
import { withMemoryNamed } from '../../base/out-of-memory.ts';

/** An error as it crosses the worker boundary, where its class and `code` would be lost. */
export interface WireError {
  code: ImageErrorCode;
  message: string;
}

/** While decoding, any other error comes from a file that we misjudged. */
export function toWire(thrown: unknown): WireError {
  const error = withMemoryNamed(thrown);
  if (error instanceof ImageError) return { code: error.code, message: error.message };
  return {
    code: 'corrupt',
    message: `The image could not be decoded (${error}). Export it again.`,
  };
}

export function fromWire({ code, message }: WireError): ImageError {
  return new ImageError(code, message);
}
