import { pad, resize, type Filter, type ImageFrames, type Size } from 'animated-image-kit/edit';

const LONGEST_SIDE = 4096;

const MARGIN_COLORS = { clear: [0, 0, 0, 0], white: [255, 255, 255, 255], black: [0, 0, 0, 255] } as const;

/** The size that the user has asked for. It holds through later crops and turns. */
export interface Sizing {
  /** `'scale'` has one side at most, and the other follows. The others have both, as a box. */
  mode: 'scale' | 'inside' | 'pad' | 'cover';
  box: Partial<Size>;
  margins: keyof typeof MARGIN_COLORS;
  filter: Filter;
}

export const AS_IT_IS: Sizing = { mode: 'scale', box: {}, margins: 'clear', filter: 'smooth' };

export function applySizing(frames: ImageFrames, picture: Size, sizing: Sizing): ImageFrames {
  const { mode, margins, filter } = sizing;
  const size = savedSize(picture, sizing);
  if (size.width === picture.width && size.height === picture.height) return frames;
  if (mode === 'scale') return frames.map((frame) => resize(frame, { ...size, filter }));

  const box = sizing.box as Size;
  const fitted = frames.map((frame) => resize(frame, { ...box, fit: mode === 'cover' ? 'cover' : 'inside', filter }));
  return mode === 'pad' ? fitted.map((frame) => pad(frame, { ...box, background: MARGIN_COLORS[margins] })) : fitted;
}

/** The size that `applySizing` gives a picture. */
export function savedSize(picture: Size, { mode, box }: Sizing): Size {
  if (mode === 'pad' || mode === 'cover') return box as Size;
  if (!box.width && !box.height) return { width: picture.width, height: picture.height };
  // A side that follows the other is held too, or a narrow crop would make it huge.
  const longest = longestSideFor(picture);
  const { width = longest, height = longest } = box;
  return scaleSize(picture, Math.min(width / picture.width, height / picture.height));
}

export const longestSideFor = ({ width, height }: Size) => Math.max(LONGEST_SIDE, width, height);

export function scaleSize({ width, height }: Size, scale: number): Size {
  const scaled = (side: number) => Math.max(Math.round(side * scale), 1);
  return { width: scaled(width), height: scaled(height) };
}
