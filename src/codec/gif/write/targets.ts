import { EXACT, UNIT_WEIGHT } from '../../../kernels/gif-encoder-kernel.ts';
import { OPAQUE } from './source-frame.ts';
import { TUNE } from './settings.ts';

/** What each pixel of a frame should show, and how much an error there counts. */
export interface Targets {
  wanted: Int32Array;
  weights: Uint8Array;
}

/** A picture as it was given, and as the file shows it. */
export interface Layer {
  source: Int32Array;
  shown: Int32Array;
}

export function squaredDistance(one: number, other: number): number {
  const red = (one & 255) - (other & 255);
  const green = ((one >> 8) & 255) - ((other >> 8) & 255);
  const blue = ((one >> 16) & 255) - ((other >> 16) & 255);
  const alpha = (one >>> 24) - (other >>> 24);
  return red * red + green * green + blue * blue + alpha * alpha;
}

export function planTargets(
  { wanted, weights }: Targets,
  source: Int32Array,
  last: Layer,
  canvas: Layer,
  moved: Uint8Array,
  coming: Int32Array[],
  steady: number,
): void {
  const { run, gain, avg } = TUNE;
  const lastSource = last.source;
  for (let at = 0; at < source.length;) {
    let end = at;
    while (end < source.length && source[end] === lastSource[end]) end++;
    const still = end - at >= run;
    if (still) {
      wanted.set(last.shown.subarray(at, end), at);
      weights.fill(EXACT, at, end);
      at = end;
      continue;
    }
    if (end === at) {
      end++;
      if (lastSource[at] !== 0) moved[at] = 1;
    }
    for (; at < end; at++) {
      const color = source[at];
      if (color === 0) {
        wanted[at] = 0;
        weights[at] = EXACT;
        continue;
      }
      if (color === lastSource[at] && !moved[at]) {
        wanted[at] = last.shown[at];
        weights[at] = EXACT;
        continue;
      }
      if (color === canvas.source[at] && color !== lastSource[at]) {
        wanted[at] = canvas.shown[at];
        weights[at] = EXACT;
        continue;
      }
      let redBlue = color & 0xff00ff,
        green = (color >> 8) & 255,
        n = 1;
      for (; n <= coming.length; n++) {
        const other = coming[n - 1][at];
        if (squaredDistance(color, other) > steady) break;
        redBlue += other & 0xff00ff;
        green += (other >> 8) & 255;
      }
      const k = 1 / n;
      wanted[at] =
        avg && n > 1
          ? OPAQUE | ((redBlue & 0xffff) * k + 0.5) | ((green * k + 0.5) << 8) | (((redBlue >> 16) * k + 0.5) << 16)
          : color;
      weights[at] = UNIT_WEIGHT + gain * (n - 1);
    }
  }
}
