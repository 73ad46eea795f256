export { ImageFrames } from './list/image-frames.ts';
export type { PackedSheet, SheetOptions } from './list/export-frames.ts';
export type { FrameInput, ImageFramesOptions, PlacedFrame, Placement } from './list/frame-options.ts';
export type { FrameDisposal } from './list/layer.ts';
export type { FrameOperation } from './list/map-frames.ts';
export type { Compromise, Preset, PresetOptions } from './list/presets/preset-options.ts';

export { createRecorder } from './recorder/recorder.ts';
export type { RawPixels, RecorderInput } from './capture/frame-grabber.ts';
export type { CaptureSource } from './capture/live-source.ts';
export type { Recorder, RecorderOptions } from './recorder/recorder-types.ts';

export { findFlash, type FindFlashOptions, type Flash } from './find-flash.ts';

export { crop } from '../pixels/geometry/crop.ts';
export { distort, distortBounds, distortPoint, type Corners, type DistortOptions } from '../pixels/warp/distort.ts';
export type { Dither } from '../pixels/palette/dither.ts';
export { flip } from '../pixels/geometry/flip.ts';
export { matchColorSpace } from '../pixels/geometry/match-color-space.ts';
export { overlay, type OverlayOptions } from '../pixels/geometry/overlay.ts';
export { pad, type PadOptions } from '../pixels/geometry/pad.ts';
export { quantize, type QuantizeOptions } from '../pixels/palette/quantize.ts';
export { resize, type ResizeOptions } from '../pixels/geometry/resize.ts';
export { rotate, transform, type Matrix } from '../pixels/warp/transform.ts';
export type { FrameSource } from '../base/frame-source.ts';
export type { Frame, IndexedPixels, Pixels, Size } from '../base/pixel-types.ts';
export type { Point } from '../pixels/warp/quad.ts';
export type { Rect } from '../base/pixel-types.ts';
export type { Color, Edited, Filter } from '../pixels/geometry/result.ts';
export type { WarpOptions } from '../pixels/warp/warp.ts';

export { ImageError, type ImageErrorCode } from '../base/image-error.ts';
export type {
  EncodeFormat,
  EncodeInput,
  EncodeOptions,
  EncodeProgress,
} from '../codec/parts/writing/encode-options.ts';
export type { ImageInput, OpenOptions } from '../codec/decode/opened-image.ts';
