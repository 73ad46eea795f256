import { crop, distort, flip, rotate } from 'animated-image-kit/edit';
import type { Corners, ImageFrames, Rect, Size } from 'animated-image-kit/edit';
import { addCaption, addLogo, NO_CAPTION, NO_LOGO, type Caption, type Logo } from './overlays.ts';
import { applySizing, AS_IT_IS, savedSize, type Sizing } from './saved-size.ts';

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
  sizing: Sizing;
  logo: Logo;
  caption: Caption;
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
  return { ...time, ...shape, area: bounds, sizing: AS_IT_IS, logo: NO_LOGO, caption: NO_CAPTION };
}

/** Returns at once: each step only makes a new lazy list. */
export function applyEdits(source: ImageFrames, edits: Edits): ImageFrames {
  return finish(reshape(retime(source, edits), edits), turnedSize(source, edits), edits);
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

export type Finish = Pick<Edits, 'area' | 'sizing' | 'logo' | 'caption'>;

/** `whole` is the size of the frames. */
export function finish(frames: ImageFrames, whole: Size, { area, sizing, logo, caption }: Finish): ImageFrames {
  const size = savedSize(area, sizing);
  if (area.width < whole.width || area.height < whole.height) frames = frames.map((frame) => crop(frame, area));
  frames = applySizing(frames, area, sizing);
  frames = addLogo(frames, size, logo);
  return addCaption(frames, size, caption);
}

export function isWarped(corners: Required<Corners>): boolean {
  return Object.entries(AT_REST).some(([name, point]) => `${corners[name as keyof Corners]}` !== `${point}`);
}

/** Whether the result differs from the source. A setting that has nothing to act on makes no difference. */
export function isEdited(source: ImageFrames, edits: Edits): boolean {
  const essence = ({ corners, warpMode: _warpMode, area, sizing, logo, caption, ...rest }: Edits) => {
    const sizes = [area.width, area.height, savedSize(area, sizing)];
    return JSON.stringify([rest, isWarped(corners), sizes, Boolean(logo.picture), caption.text.trim()]);
  };
  return essence(edits) !== essence(noEdits(source));
}

export function turnedSize({ width, height }: Size, { quarters }: Pick<Edits, 'quarters'>): Size {
  return quarters % 2 === 0 ? { width, height } : { width: height, height: width };
}
