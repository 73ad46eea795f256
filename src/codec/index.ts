export type { Frame, IndexedPixels, Pixels, Size } from '../pixels/pixels.ts';
export type { Rect } from '../pixels/rect.ts';

export { detectFormat } from './detect-format.ts';
export { ImageError, type ImageErrorCode } from './image-error.ts';
export type { Blend, Dispose, FrameInfo, IconPicture, ImageFormat, ImageMetadata } from './image-types.ts';
export { fromLayout, toLayout, type Layout, type LayoutOptions } from './layout.ts';
export type { Limits } from './limits.ts';
export { openImage } from './open-image.ts';
export type { FrameOptions, ImageInput, OpenedImage, OpenOptions } from './opened-image.ts';

export { createEncoder } from './encode/create-encoder.ts';
export { encodeImage } from './encode/encode-image.ts';
export type { EncodeFormat, EncodeInput, EncodeOptions, EncodeProgress } from './encode/encode-options.ts';
export type { Encoder } from './encode/start-encoder.ts';

export type {
  GifApplicationBlock,
  GifBlock,
  GifCommentBlock,
  GifExtensionBlock,
  GifFile,
  GifFrameBlock,
} from './gif/blocks/gif-file.ts';
export { parseGif } from './gif/blocks/parse-gif.ts';
export { writeGif } from './gif/blocks/write-gif.ts';
export { lzwDecode } from './lzw/lzw-decode.ts';
export { lzwEncode } from './lzw/lzw-encode.ts';
export type { LzwOptions } from './lzw/lzw-options.ts';
export { updateWebp, type WebpChanges } from './webp/update-webp.ts';
