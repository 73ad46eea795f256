export { detectFormat } from './detect-format.ts';
export { ImageError, type ImageErrorCode } from './image-error.ts';
export type { Blend, Dispose, FrameInfo, IconPicture, ImageFormat, ImageMetadata } from './image-types.ts';
export { fromLayout, toLayout, type Layout, type LayoutOptions } from './layout.ts';
export type { Limits } from './limits.ts';
export { openImage } from './open-image.ts';
export type { FrameOptions, ImageInput, OpenedImage, OpenOptions } from './opened-image.ts';
export type { Frame, IndexedPixels, Pixels, Size } from '../pixels/pixels.ts';
export type { Rect } from '../pixels/rect.ts';
