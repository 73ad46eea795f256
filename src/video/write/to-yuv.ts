import type { Pixels, Size } from '../../base/pixel-types.ts';

/** The shares of red and blue in luma. */
const WEIGHTS = { bt709: [0.2126, 0.0722], smpte170m: [0.299, 0.114] };

export type YuvSpace = VideoColorSpaceInit & { matrix: keyof typeof WEIGHTS };

/** Not every encoder names the matrix in its stream, so each codec gets the one that players assume for it. */
export function yuvSpaceFor(codec: string): YuvSpace {
  return {
    primaries: 'bt709',
    transfer: 'iec61966-2-1',
    matrix: codec === 'vp8' ? 'smpte170m' : 'bt709',
    fullRange: false,
  };
}

/** Colour is stored once for 2 × 2 pixels, so planes have no odd sizes. */
export function evenSize({ width, height }: Size): Size {
  return { width: width + (width % 2), height: height + (height % 2) };
}

/** Where the planes lie that are made here for a picture of some size. */
export function yuvLayout(size: Size): PlaneLayout[] {
  const { width, height } = evenSize(size);
  return [
    { offset: 0, stride: width },
    { offset: width * height, stride: width / 2 },
    { offset: width * height * 1.25, stride: width / 2 },
  ];
}

/**
 * The three planes of I420, on a matte. An odd side is padded by repeating its edge. Browsers would convert RGB each in a
 * way of its own, and not all say which.
 */
export function toYuv(pixels: Pixels, matte: readonly number[], { matrix }: YuvSpace): Uint8Array {
  const [matteRed, matteGreen, matteBlue] = matte;
  const [redWeight, blueWeight] = WEIGHTS[matrix];
  const { data } = pixels;
  const { width, height } = evenSize(pixels);
  const area = width * height;
  const planes = new Uint8Array(area * 1.5);
  for (let top = 0, chroma = area; top < height; top += 2) {
    for (let left = 0; left < width; left += 2, chroma++) {
      let blueDifference = 0;
      let redDifference = 0;
      for (let corner = 0; corner < 4; corner++) {
        const x = left + (corner & 1);
        const y = top + (corner >> 1);
        const at = (Math.min(y, pixels.height - 1) * pixels.width + Math.min(x, pixels.width - 1)) * 4;
        const alpha = data[at + 3] / 255;
        const red = matteRed + (data[at] - matteRed) * alpha;
        const green = matteGreen + (data[at + 1] - matteGreen) * alpha;
        const blue = matteBlue + (data[at + 2] - matteBlue) * alpha;
        const luma = green + redWeight * (red - green) + blueWeight * (blue - green);
        planes[y * width + x] = 16.5 + luma * (219 / 255);
        blueDifference += blue - luma;
        redDifference += red - luma;
      }
      planes[chroma] = 128.5 + blueDifference * (112 / 255 / (1 - blueWeight) / 4);
      planes[chroma + area / 4] = 128.5 + redDifference * (112 / 255 / (1 - redWeight) / 4);
    }
  }
  return planes;
}

/** The planes of a gray picture whose brightness is the alpha of these pixels, from 0 to 255. */
export function alphaToYuv(pixels: Pixels): Uint8Array {
  const { width, height } = evenSize(pixels);
  const planes = opaqueYuv(pixels);
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.min(y, pixels.height - 1) * pixels.width;
    for (let x = 0; x < width; x++) planes[to++] = pixels.data[(row + Math.min(x, pixels.width - 1)) * 4 + 3];
  }
  return planes;
}

/** The same for any opaque picture of a size. */
export function opaqueYuv(size: Size): Uint8Array {
  const { width, height } = evenSize(size);
  return new Uint8Array(width * height * 1.5).fill(255).fill(128, width * height);
}
