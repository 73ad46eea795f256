// Rows of pixels as little-endian words.

/** Where a patch goes on a canvas, which it must fit, and whether it is drawn over what is there. */
export interface Placement {
  x: number;
  y: number;
  blends: boolean;
}

/** Storing a channel here rounds it. */
const mixed = /* @__PURE__ */ new Uint8ClampedArray(4);

export function swapRedAndBlue(word: number): number {
  const redAndBlue = word & 0x00ff00ff;
  return (word ^ redAndBlue) | (redAndBlue << 16) | (redAndBlue >>> 16);
}

/** Draws `count` pixels over those of the canvas, blending straight alpha on the stored values. */
export function blendWords(
  canvas: Int32Array,
  to: number,
  patch: Int32Array,
  from: number,
  count: number,
  isBgra: boolean,
): void {
  for (const end = from + count; from < end; from++, to++) {
    const word = patch[from];
    const alpha = word >>> 24;
    if (alpha === 0) continue;
    const above = isBgra ? swapRedAndBlue(word) : word;
    canvas[to] = alpha === 255 || canvas[to] >>> 24 === 0 ? above : mix(above, canvas[to]);
  }
}

function mix(above: number, below: number): number {
  const alpha = above >>> 24;
  const showing = ((below >>> 24) * (255 - alpha)) / 255;
  const total = alpha + showing;
  for (let channel = 0, shift = 0; channel < 3; channel++, shift += 8) {
    mixed[channel] = (((above >> shift) & 255) * alpha + ((below >> shift) & 255) * showing) / total;
  }
  mixed[3] = total;
  return mixed[0] | (mixed[1] << 8) | (mixed[2] << 16) | (mixed[3] << 24);
}

/** A view of pixels whose data is aligned. Signed words stay small integers in the engine. */
export function colorWords({ data }: { data: Uint8ClampedArray }): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** Words to read: a view, or a copy where the data is not aligned. */
export function readWords(pixels: { data: Uint8ClampedArray }): Int32Array {
  return colorWords(isAligned(pixels) ? pixels : { data: new Uint8ClampedArray(pixels.data) });
}

export function isAligned({ data }: { data: Uint8ClampedArray }): boolean {
  return data.byteOffset % 4 === 0;
}
