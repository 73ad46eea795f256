import { ZIGZAG } from './jpeg-blocks.ts';

const work = /* @__PURE__ */ new Float64Array(64);

/** Puts a stored quantization table in block order, with the scaling that the transform leaves out. */
export function createQuantizer(stored: number[]): Float64Array {
  const scale = (index: number) => (index === 0 ? 1 : Math.cos((index * Math.PI) / 16) * Math.SQRT2);
  const quantizer = new Float64Array(64);
  stored.forEach((step, index) => {
    const place = ZIGZAG[index];
    quantizer[place] = (step * scale(place >> 3) * scale(place & 7)) / 8;
  });
  return quantizer;
}

/** Turns a block's coefficients into samples, by the method of Arai, Agui and Nakajima. */
export function inverseDct(
  blocks: Int16Array,
  at: number,
  quantizer: Float64Array,
  samples: Uint8ClampedArray,
  to: number,
  stride: number,
): void {
  for (let row = 0; row < 8; row++, at += 8) {
    const q = row * 8;
    const level = blocks[at] * quantizer[q] + (row === 0 ? 128 : 0);
    const high = blocks[at + 4] | blocks[at + 5] | blocks[at + 6] | blocks[at + 7];
    // Most rows hold one coefficient at most.
    if ((blocks[at + 1] | blocks[at + 2] | blocks[at + 3] | high) === 0) {
      for (let column = 0; column < 8; column++) work[q + column] = level;
      continue;
    }
    work[q] = level;
    for (let column = 1; column < 8; column++) work[q + column] = blocks[at + column] * quantizer[q + column];
    transformLine(q, 1);
  }
  for (let column = 0; column < 8; column++) transformLine(column, 8);
  for (let from = 0; from < 64; to += stride) {
    for (let column = 0; column < 8; column++) samples[to + column] = work[from++];
  }
}

function transformLine(at: number, step: number): void {
  const sum04 = work[at] + work[at + 4 * step];
  const gap04 = work[at] - work[at + 4 * step];
  const sum26 = work[at + 2 * step] + work[at + 6 * step];
  const turn26 = (work[at + 2 * step] - work[at + 6 * step]) * Math.SQRT2 - sum26;
  const sum17 = work[at + step] + work[at + 7 * step];
  const gap17 = work[at + step] - work[at + 7 * step];
  const sum53 = work[at + 5 * step] + work[at + 3 * step];
  const gap53 = work[at + 5 * step] - work[at + 3 * step];

  const shared = (gap53 + gap17) * 1.847759065;
  const odd0 = sum17 + sum53;
  const odd1 = shared - gap53 * 2.61312593 - odd0;
  const odd2 = (sum17 - sum53) * Math.SQRT2 - odd1;
  const odd3 = shared - gap17 * 1.0823922 - odd2;

  work[at] = sum04 + sum26 + odd0;
  work[at + step] = gap04 + turn26 + odd1;
  work[at + 2 * step] = gap04 - turn26 + odd2;
  work[at + 3 * step] = sum04 - sum26 + odd3;
  work[at + 4 * step] = sum04 - sum26 - odd3;
  work[at + 5 * step] = gap04 - turn26 - odd2;
  work[at + 6 * step] = gap04 + turn26 - odd1;
  work[at + 7 * step] = sum04 + sum26 - odd0;
}
