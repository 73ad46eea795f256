import type { Pixels, Size } from '../../../base/pixel-types.ts';
import { placeInside } from '../../../pixels/geometry/fit.ts';
import { pad } from '../../../pixels/geometry/pad.ts';
import { resize } from '../../../pixels/geometry/resize.ts';
import type { Compromise } from './preset-options.ts';
import type { Rules } from './rules.ts';

/** A picture no larger than this is taken for pixel art, which smoothing would blur. */
const LARGEST_PIXEL_ART = 64;

export interface FittedPicture {
  size: Size;
  /** Left out if the frames have that size already. */
  operation?: (frame: Pixels) => Pixels;
  compromises: Compromise[];
}

/** How to bring frames of one size to the service's, with nothing cut off or stretched. */
export function fitPicture(source: Size, { side, isSquare }: Rules): FittedPicture {
  const box = { width: side, height: side };
  const { width, height } = placeInside(source, box);
  const scaled = { width, height };
  const size = isSquare ? box : scaled;
  const steps = [];
  if (show(scaled) !== show(source)) steps.push(`scaled to ${show(scaled)}`);
  if (show(size) !== show(scaled)) steps.push(`padded to ${show(size)}`);
  if (steps.length === 0) return { size, compromises: [] };
  const filter = Math.max(source.width, source.height) <= LARGEST_PIXEL_ART ? 'nearest' : 'smooth';
  return {
    size,
    operation: (frame) => pad(resize(frame, { ...scaled, filter }), size),
    compromises: [{ kind: 'size', message: `The ${show(source)} picture was ${steps.join(' and ')}.` }],
  };
}

const show = ({ width, height }: Size): string => `${width}×${height}`;
