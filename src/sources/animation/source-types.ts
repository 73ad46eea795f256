/** An encoded image: where it is, or its bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/** A source made by `video`, of `animated-image-kit/video`. */
export interface VideoSource {
  /** Tells it from other sources. */
  readonly kind: 'video';
  /** The file: where it is, or its bytes. */
  readonly src: string | Blob | ArrayBuffer | Uint8Array;
}

/** Tells a URL, a Blob or bytes. It goes by shape, since one from another window is no instance of our classes. */
export function isFile(source: unknown): source is Exclude<FileSource, URL> {
  return typeof source === 'string' || 'byteLength' in Object(source) || 'size' in Object(source);
}
