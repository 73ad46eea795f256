import type { FrameInfo } from '../../base/image-types.ts';
import type { Rect, Size } from '../../base/pixel-types.ts';
import { clip, union } from '../../pixels/buffers/rect.ts';
import type { EncodeFormat, EncodeInput, EncodeOptions } from '../parts/writing/encode-options.ts';
import { PLACE } from '../parts/writing/format-writer.ts';
import { MIN_DURATION } from '../parts/patches/frame-pacer.ts';
import type { FrameSupply } from './frame-supply.ts';
import type { StoredFrames } from './stored-frames.ts';

/** The formats whose writers take parts, and the shortest frame that each is sure not to drop. */
const SHORTEST_KEPT: Partial<Record<EncodeFormat, number>> = { gif: 20, png: MIN_DURATION, webp: MIN_DURATION };
/** A writer that sees whole frames has more choices, so it gets them unless that many pixels would be in vain. */
const FEWEST_SAVED = 2 ** 25;
const LARGEST_SHARE = 1 / 32;

/**
 * Where a file changes little of a large picture, a supply that gives only those parts of every frame after the first.
 * Otherwise the supply as it is.
 */
export function inChangedParts(supply: FrameSupply, options: EncodeOptions): FrameSupply {
  const { stored } = supply;
  if (!stored || !writerTakesParts(stored, options)) return supply;
  const { image, picks } = stored;
  const wholePixels = (picks.length - 1) * image.width * image.height;
  if (wholePixels < FEWEST_SAVED) return supply;
  const { frames } = image;
  const places = picks.slice(1).map(({ index }, at) => changeBetween(frames, picks[at].index, index, image));
  const changedPixels = places.reduce((sum, { width, height }) => sum + width * height, 0);
  return changedPixels > wholePixels * LARGEST_SHARE ? supply : { ...supply, read: () => readParts(stored, places) };
}

function writerTakesParts({ picks }: StoredFrames, { format, optimize, colors, palette }: EncodeOptions): boolean {
  // These are about the colours of whole pictures.
  if (optimize === false || colors !== undefined || palette !== undefined) return false;
  return picks.every(({ duration }) => duration >= (SHORTEST_KEPT[format] ?? Infinity));
}

async function* readParts({ image, picks }: StoredFrames, places: Rect[]): AsyncGenerator<EncodeInput> {
  for (const [at, { index, duration }] of picks.entries()) {
    const place = at > 0 ? places[at - 1] : undefined;
    const pixels = await (place ? image.readPart(index, place) : image.frame(index));
    yield Object.assign(pixels, { duration, [PLACE]: place });
  }
}

/** A rectangle outside which two frames are the same. It is never empty, and its corner is even, as WebP needs. */
function changeBetween(frames: readonly FrameInfo[], one: number, other: number, canvas: Size): Rect {
  const [first, last] = [Math.min(one, other), Math.max(one, other)];
  const drawn = frames.slice(frames[first].dispose === 'none' ? first + 1 : first, last + 1);
  const rects = drawn.map((frame) => clip(frame, canvas)).filter(({ width, height }) => width * height > 0);
  if (rects.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  const changed = rects.reduce((all, rect) => union(all, rect));
  return union(changed, { x: changed.x & ~1, y: changed.y & ~1, width: 1, height: 1 });
}
