import { crop, distort, flip, resize, rotate } from 'animated-image-kit/edit';
import type { Corners, Filter, ImageFrames, Rect, Size } from 'animated-image-kit/edit';

/** All that the user has done, as plain data. The picture's edits apply in the order listed. */
export interface Edits {
  /** The frames that are left, in the order of play, with their durations at normal speed. */
  kept: readonly { index: number; duration: number }[];
  reversed: boolean;
  speed: number;
  loopCount: number;

  mirrored: boolean;
  /** Right angles, clockwise, from 0 to 3. */
  quarters: number;
  /** Further degrees, which leave the size as it is. */
  tilt: number;
  corners: Required<Corners>;
  warpMode: 'perspective' | 'bilinear';
  area: Rect;
  scale: number;
  filter: Filter;
}

export const AT_REST: Required<Corners> = {
  topLeft: [0, 0],
  topRight: [1, 0],
  bottomRight: [1, 1],
  bottomLeft: [0, 1],
};

export function noEdits({ durations, loopCount, bounds }: ImageFrames): Edits {
  const kept = durations.map((duration, index) => ({ index, duration }));
  const time = { kept, reversed: false, speed: 1, loopCount };
  const shape = { mirrored: false, quarters: 0, tilt: 0, corners: AT_REST, warpMode: 'perspective' } as const;
  return { ...time, ...shape, area: bounds, scale: 1, filter: 'smooth' };
}

/** Returns at once: each step only makes a new lazy list. */
export function applyEdits(source: ImageFrames, edits: Edits): ImageFrames {
  const { area, scale, filter } = edits;
  const whole = turnedSize(source, edits);
  let frames = reshape(retime(source, edits), edits);
  if (area.width < whole.width || area.height < whole.height) frames = frames.map((frame) => crop(frame, area));
  if (scale !== 1) frames = frames.map((frame) => resize(frame, { ...finalSize(edits), filter }));
  return frames;
}

export type Timing = Pick<Edits, 'kept' | 'reversed' | 'speed' | 'loopCount'>;

export function retime(source: ImageFrames, { kept, reversed, speed, loopCount }: Timing): ImageFrames {
  const durations = new Map(kept.map(({ index, duration }) => [index, duration / speed]));
  const frames = source.slice();
  for (let index = source.length - 1; index >= 0; index--) {
    if (durations.has(index)) frames.setDuration(index, durations.get(index)!);
    else frames.remove(index);
  }
  frames.loopCount = loopCount;
  return reversed ? frames.reverse() : frames;
}

export type Shape = Pick<Edits, 'mirrored' | 'quarters' | 'tilt' | 'corners' | 'warpMode'>;

/** One `map` for each step, so that the page gets a turn between them. */
export function reshape(frames: ImageFrames, { mirrored, quarters, tilt, corners, warpMode }: Shape): ImageFrames {
  if (mirrored) frames = frames.map((frame) => flip(frame, 'horizontal'));
  if (quarters !== 0) frames = frames.map((frame) => rotate(frame, quarters * 90));
  if (tilt !== 0) frames = frames.map((frame) => rotate(frame, tilt, { crop: true }));
  if (isWarped(corners)) frames = frames.map((frame) => distort(frame, corners, { mode: warpMode, crop: true }));
  return frames;
}

export function isWarped(corners: Required<Corners>): boolean {
  return Object.entries(AT_REST).some(([name, point]) => `${corners[name as keyof Corners]}` !== `${point}`);
}

/** Whether the result differs from the source. A setting that has nothing to act on makes no difference. */
export function isEdited(source: ImageFrames, edits: Edits): boolean {
  const essence = ({ corners, warpMode: _warpMode, filter: _filter, area, ...rest }: Edits) =>
    JSON.stringify([rest, isWarped(corners), area.width, area.height]);
  return essence(edits) !== essence(noEdits(source));
}

export function turnedSize({ width, height }: Size, { quarters }: Pick<Edits, 'quarters'>): Size {
  return quarters % 2 === 0 ? { width, height } : { width: height, height: width };
}

export function finalSize({ area, scale }: Edits): Size {
  const scaled = (side: number) => Math.max(Math.round(side * scale), 1);
  return { width: scaled(area.width), height: scaled(area.height) };
}
