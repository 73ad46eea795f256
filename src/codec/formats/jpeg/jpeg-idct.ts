import { ZIGZAG } from './jpeg-blocks.ts';

const WORK = /* @__PURE__ */ new Float64Array(64);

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

/**
 * Turns a block's coefficients into samples, by the method of Arai, Agui and Nakajima.
 * Eight lines go down the block and eight across it, in one loop so that the values stay in registers.
 */
export function inverseDct(
  blocks: Int16Array,
  at: number,
  quantizer: Float64Array,
  samples: Uint8ClampedArray,
  to: number,
  stride: number,
): void {
  const work = WORK;
  for (let line = 0; line < 16; line++) {
    let v0, v1, v2, v3, v4, v5, v6, v7;
    if (line < 8) {
      const from = at + line;
      v0 = blocks[from] * quantizer[line];
      const high = blocks[from + 32] | blocks[from + 40] | blocks[from + 48] | blocks[from + 56];
      // Most columns hold one coefficient at most.
      if ((blocks[from + 8] | blocks[from + 16] | blocks[from + 24] | high) === 0) {
        for (let place = line; place < 64; place += 8) work[place] = v0;
        continue;
      }
      v1 = blocks[from + 8] * quantizer[line + 8];
      v2 = blocks[from + 16] * quantizer[line + 16];
      v3 = blocks[from + 24] * quantizer[line + 24];
      v4 = blocks[from + 32] * quantizer[line + 32];
      v5 = blocks[from + 40] * quantizer[line + 40];
      v6 = blocks[from + 48] * quantizer[line + 48];
      v7 = blocks[from + 56] * quantizer[line + 56];
    } else {
      const from = (line - 8) * 8;
      // The half rounds the result.
      v0 = work[from] + 128.5;
      v1 = work[from + 1];
      v2 = work[from + 2];
      v3 = work[from + 3];
      v4 = work[from + 4];
      v5 = work[from + 5];
      v6 = work[from + 6];
      v7 = work[from + 7];
    }
    const turn = (v2 - v6) * Math.SQRT2 - (v2 + v6);
    const even0 = v0 + v4 + (v2 + v6);
    const even1 = v0 - v4 + turn;
    const even2 = v0 - v4 - turn;
    const even3 = v0 + v4 - (v2 + v6);
    const shared = (v5 - v3 + (v1 - v7)) * 1.847759065;
    const odd0 = v1 + v7 + (v5 + v3);
    const odd1 = shared - (v5 - v3) * 2.61312593 - odd0;
    const odd2 = (v1 + v7 - (v5 + v3)) * Math.SQRT2 - odd1;
    const odd3 = shared - (v1 - v7) * 1.0823922 - odd2;
    if (line < 8) {
      work[line] = even0 + odd0;
      work[line + 8] = even1 + odd1;
      work[line + 16] = even2 + odd2;
      work[line + 24] = even3 + odd3;
      work[line + 32] = even3 - odd3;
      work[line + 40] = even2 - odd2;
      work[line + 48] = even1 - odd1;
      work[line + 56] = even0 - odd0;
    } else {
      samples[to] = (even0 + odd0) | 0;
      samples[to + 1] = (even1 + odd1) | 0;
      samples[to + 2] = (even2 + odd2) | 0;
      samples[to + 3] = (even3 + odd3) | 0;
      samples[to + 4] = (even3 - odd3) | 0;
      samples[to + 5] = (even2 - odd2) | 0;
      samples[to + 6] = (even1 - odd1) | 0;
      samples[to + 7] = (even0 - odd0) | 0;
      to += stride;
    }
  }
}
