// Frames that spell their own number: eight bars for its bits, the highest first, above four patches of colour.

export const PATCHES = [
  [220, 40, 40],
  [40, 180, 70],
  [50, 80, 220],
  [128, 128, 128],
];

export function numberedFrame(number, { width = 128, height = 96, duration = 40 } = {}) {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let x = 0; x < width; x++) {
    const bar = (number >> (7 - Math.floor((8 * x) / width))) & 1 ? [235, 235, 235] : [20, 20, 20];
    const patch = PATCHES[Math.floor((4 * x) / width)];
    for (let y = 0; y < height; y++) data.set(y < height / 2 ? bar : patch, (y * width + x) * 4);
  }
  return { width, height, data, duration };
}

/** The RGB at fractions of the width and height. */
export function colorAt({ width, height, data }, across, down) {
  const at = (Math.floor(down * height) * width + Math.floor(across * width)) * 4;
  return [...data.subarray(at, at + 3)];
}

export function numberOn(pixels) {
  const bits = Array.from({ length: 8 }, (_, bar) => Number(colorAt(pixels, (bar + 0.5) / 8, 0.25)[1] > 127));
  return parseInt(bits.join(''), 2);
}

export const patchesOn = (pixels) => PATCHES.map((_, patch) => colorAt(pixels, (patch + 0.5) / 4, 0.75));
