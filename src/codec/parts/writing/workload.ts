import { isFrameSource } from '../../../base/frame-source.ts';
import { givenLimits } from '../../../base/options/given-limits.ts';
import { checkLimit, type Limits } from '../../../base/limits.ts';
import type { Size } from '../../../base/pixel-types.ts';

/** How much there is to do in going through some frames, and the limits that they were opened under. */
export interface Workload {
  frames: number;
  pixels: number;
  limits?: Limits;
}

/** The key under which an opened image, a list or a clip tells its workload. */
export const WORKLOAD = Symbol();

/**
 * Refuses a job that is known to be too large, before any of it is done. Gives the limits for the rest of it, which
 * are those of the frames unless the caller has others.
 */
export function checkWorkload(source: object, given?: Partial<Limits>): Limits {
  const workload = workloadOf(source);
  const limits = givenLimits({ ...given, maxTotalPixels: given?.maxTotalPixels ?? workload?.limits?.maxTotalPixels });
  if (workload) checkTotalPixels(limits, workload.frames, workload.pixels);
  return limits;
}

function workloadOf(source: object): Workload | undefined {
  if (WORKLOAD in source) return source[WORKLOAD] as Workload;
  if (isFrameSource(source)) {
    const frames = source.durations.length;
    return { frames, pixels: frames * source.width * source.height };
  }
  if (!Array.isArray(source)) return undefined;
  // What is not a frame is refused in its turn.
  const pixels = source.reduce((sum, frame) => sum + (frame?.width * frame?.height || 0), 0);
  return { frames: source.length, pixels };
}

/** Holds frames to the limit as they come, where their number or their size could not be known before. */
export class PixelCount {
  readonly #limits: Limits;
  #frames = 0;
  #pixels = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** A frame that is refused is not counted. */
  add({ width, height }: Size): void {
    checkTotalPixels(this.#limits, this.#frames + 1, this.#pixels + width * height);
    this.#frames++;
    this.#pixels += width * height;
  }
}

/** Refuses a job whose frames have too many pixels between them. */
function checkTotalPixels(limits: Limits, frames: number, pixels: number): void {
  checkLimit(limits, 'maxTotalPixels', pixels, `${frames} frames come to ${pixels} pixels`);
}
