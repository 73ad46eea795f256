export { ImageFrames } from './image-frames.ts';
export type { PackedSheet, SheetOptions } from './export-frames.ts';
export type { FrameClip } from './frame-clip.ts';
export type { FrameInput, ImageFramesOptions, PlacedFrame, Placement } from './frame-options.ts';
export type { FrameDisposal } from './layer.ts';
export type { FrameOperation } from './map-frames.ts';

export { createRecorder } from './recorder.ts';
export type { RawPixels, RecorderInput } from './frame-grabber.ts';
export type { CaptureSource } from './live-source.ts';
export type { Recorder, RecorderOptions } from './recorder-types.ts';

export { findFlash, type FindFlashOptions, type Flash } from './find-flash.ts';

export { crop } from '../pixels/crop.ts';
export { distort, distortBounds, distortPoint, type Corners, type DistortOptions } from '../pixels/distort.ts';
export type { Dither } from '../pixels/dither.ts';
export { flip } from '../pixels/flip.ts';
export { quantize, type QuantizeOptions } from '../pixels/quantize.ts';
export { resize, type ResizeOptions } from '../pixels/resize.ts';
export { rotate, transform, type Matrix } from '../pixels/transform.ts';
export type { Frame, IndexedPixels, Pixels, Size } from '../base/pixel-types.ts';
export type { Point } from '../pixels/quad.ts';
export type { Rect } from '../base/pixel-types.ts';
export type { Color, Edited, Filter } from '../pixels/result.ts';
export type { WarpOptions } from '../pixels/warp.ts';

export { ImageError, type ImageErrorCode } from '../base/image-error.ts';
export type { EncodeFormat, EncodeInput, EncodeOptions, EncodeProgress } from '../codec/parts/encode-options.ts';
export type { ImageInput, OpenOptions } from '../codec/decode/opened-image.ts';
