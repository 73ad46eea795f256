export type { FrameSource } from '../base/frame-source.ts';
export type { Frame, IndexedPixels, Pixels, Size } from '../base/pixel-types.ts';
export type { Rect } from '../base/pixel-types.ts';

export { detectFormat } from './decode/detect-format.ts';
export { ImageError, type ImageErrorCode } from '../base/image-error.ts';
export type { Blend, Dispose, FrameInfo, IconPicture, ImageFormat, ImageMetadata } from '../base/image-types.ts';
export { fromLayout, toLayout, type Layout, type LayoutOptions } from '../pixels/buffers/layout.ts';
export type { Limits } from '../base/limits.ts';
export { openImage } from './decode/open-image.ts';
export type { FrameOptions, ImageInput, OpenedImage, OpenOptions } from './decode/opened-image.ts';

export { createEncoder } from './encode/create-encoder.ts';
export { encodeImage } from './encode/encode-image.ts';
export type { EncodeFormat, EncodeInput, EncodeOptions, EncodeProgress } from './parts/writing/encode-options.ts';
export type { Encoder } from './encode/start-encoder.ts';

export type {
  GifApplicationBlock,
  GifBlock,
  GifCommentBlock,
  GifExtensionBlock,
  GifFile,
  GifFrameBlock,
} from './formats/gif/blocks/gif-file.ts';
export { parseGif } from './formats/gif/blocks/parse-gif.ts';
export { writeGif } from './formats/gif/blocks/write-gif.ts';
export { lzwDecode } from './parts/lzw/lzw-decode.ts';
export { lzwEncode } from './parts/lzw/lzw-encode.ts';
export type { LzwOptions } from './parts/lzw/lzw-options.ts';
export { updateWebp, type WebpChanges } from './formats/webp/update-webp.ts';
