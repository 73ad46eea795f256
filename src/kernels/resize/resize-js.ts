import type { Resampling, Taps } from './resize-kernel.ts';

/** Rounding each step to 32 bits gives just the pixels that WebAssembly does. */
const fround = (value: number): number => Math.fround(value);

/** Works one row of the result at a time, so it needs no picture in between. */
export function resampleInJs({ source, result, down, across }: Resampling): void {
  const sums = new Float32Array(source.width * 4);
  for (let y = 0; y < result.height; y++) {
    sums.fill(0);
    for (let tap = 0; tap < down.count; tap++) {
      addRow(sums, source.data, (down.firsts[y] + tap) * sums.length, down.weights[y * down.count + tap]);
    }
    mixColumns(sums, across, result.data, y * result.width * 4);
  }
}

function addRow(sums: Float32Array, data: Uint8ClampedArray, from: number, weight: number): void {
  for (let at = 0; at < sums.length; at += 4, from += 4) {
    const share = fround(data[from + 3] * weight);
    sums[at] += fround(data[from] * share);
    sums[at + 1] += fround(data[from + 1] * share);
    sums[at + 2] += fround(data[from + 2] * share);
    sums[at + 3] += share;
  }
}

function mixColumns(sums: Float32Array, { count, firsts, weights }: Taps, data: Uint8ClampedArray, to: number): void {
  for (let x = 0, tap = 0; x < firsts.length; x++, to += 4) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let at = firsts[x] * 4, end = tap + count; tap < end; tap++, at += 4) {
      const weight = weights[tap];
      red = fround(red + fround(sums[at] * weight));
      green = fround(green + fround(sums[at + 1] * weight));
      blue = fround(blue + fround(sums[at + 2] * weight));
      alpha = fround(alpha + fround(sums[at + 3] * weight));
    }
    if (alpha <= 0.5) continue;
    data[to] = fround(red / alpha);
    data[to + 1] = fround(green / alpha);
    data[to + 2] = fround(blue / alpha);
    data[to + 3] = alpha;
  }
}
