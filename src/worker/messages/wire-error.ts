import { ImageError, type ImageErrorCode } from '../../base/image-error.ts';

/** An error as it crosses the worker boundary, where its class and `code` would be lost. */
export interface WireError {
  code: ImageErrorCode;
  message: string;
}

/** While decoding, any other error comes from a file that we misjudged, or from memory running out. */
export function toWire(error: unknown): WireError {
  if (error instanceof ImageError) return { code: error.code, message: error.message };
  return {
    code: 'corrupt',
    message: `The image could not be decoded (${error}). Export it again, or make it smaller.`,
  };
}

export function fromWire({ code, message }: WireError): ImageError {
  return new ImageError(code, message);
}
