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

/** The alpha of the four patches of a `clearFrame`. The first two trade places in each frame, and the last counts. */
export const alphasOf = (number) => [...(number % 2 ? [255, 0] : [0, 255]), 128, 8 + number * 6];

/** A numbered frame, up to 40, with patches that are partly transparent. */
export function clearFrame(number, options) {
  const frame = numberedFrame(number, options);
  const { width, height, data } = frame;
  const alphas = alphasOf(number);
  for (let y = Math.ceil(height / 2); y < height; y++) {
    for (let x = 0; x < width; x++) data[(y * width + x) * 4 + 3] = alphas[Math.floor((4 * x) / width)];
  }
  return frame;
}

/** The RGBA at fractions of the width and height. */
export function pixelAt({ width, height, data }, across, down) {
  const at = (Math.floor(down * height) * width + Math.floor(across * width)) * 4;
  return [...data.subarray(at, at + 4)];
}

export const colorAt = (pixels, across, down) => pixelAt(pixels, across, down).slice(0, 3);

export function numberOn(pixels) {
  const bits = Array.from({ length: 8 }, (_, bar) => Number(colorAt(pixels, (bar + 0.5) / 8, 0.25)[1] > 127));
  return parseInt(bits.join(''), 2);
}

export const patchesOn = (pixels) => PATCHES.map((_, patch) => colorAt(pixels, (patch + 0.5) / 4, 0.75));
export const alphasOn = (pixels) => PATCHES.map((_, patch) => pixelAt(pixels, (patch + 0.5) / 4, 0.75)[3]);
