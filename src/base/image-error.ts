/**
 * Why an image could not be read. A response whose status is outside 200–299 is `'network'`. So is a file that Node
 * cannot read, and the `cause` is then Node's own error. With `'unsupported'`, the message says what the bytes seem to
 * be.
 */
export type ImageErrorCode = 'network' | 'unsupported' | 'corrupt' | 'limit';

/** Bad data, as opposed to a caller's mistake. The message names the cause and the way out. */
export class ImageError extends Error {
  /** Always `'ImageError'`. */
  override readonly name = 'ImageError';
  /** The kind of failure. */
  readonly code: ImageErrorCode;

  /** Makes an error of the given kind. */
  constructor(code: ImageErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
