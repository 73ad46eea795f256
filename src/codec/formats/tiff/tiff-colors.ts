import type { Page } from './tiff-page.ts';
import { COLOR_MAP, MODEL, REFERENCE_BLACK_WHITE, SCHEME, YCBCR_COEFFICIENTS } from './tiff-tags.ts';

/** Turns a row, given as one array a channel, into the RGBA pixels of `output`. */
export type PaintRow = (channels: Uint16Array[], output: Uint8ClampedArray) => void;

export function createRowPainter(page: Page): PaintRow {
  const paintColors = createColorPainter(page);
  return (channels, output) => {
    paintColors(channels, output);
    if (!page.alpha) {
      for (let at = 3; at < output.length; at += 4) output[at] = 255;
      return;
    }
    const alphas = channels[channels.length - 1];
    const isPremultiplied = page.alpha === 'premultiplied';
    for (let x = 0, at = 0; at < output.length; x++, at += 4) {
      const alpha = (output[at + 3] = alphas[x]);
      if (!isPremultiplied || alpha === 255 || alpha === 0) continue;
      // Rounded down, as other readers do.
      for (let color = at; color < at + 3; color++) output[color] = Math.floor((output[color] * 255) / alpha);
    }
  };
}

function createColorPainter(page: Page): PaintRow {
  switch (page.model) {
    case MODEL.rgb:
      return paintRgb;
    case MODEL.cmyk:
      return paintCmyk;
    case MODEL.lab:
      return paintLab;
    case MODEL.ycbcr:
      // The JPEG decoder has converted what it could see all three components of.
      return page.scheme === SCHEME.jpeg && !page.planar ? paintRgb : createYcbcrPainter(page);
    default:
      return createPalettePainter(readPalette(page));
  }
}

const paintRgb: PaintRow = ([reds, greens, blues], output) => {
  for (let x = 0, at = 0; at < output.length; x++, at += 4) {
    output[at] = reds[x];
    output[at + 1] = greens[x];
    output[at + 2] = blues[x];
  }
};

const paintCmyk: PaintRow = (inks, output) => {
  for (let x = 0, at = 0; at < output.length; x++, at += 4) {
    const light = 1 - inks[3][x] / 255;
    for (let ink = 0; ink < 3; ink++) output[at + ink] = (255 - inks[ink][x]) * light;
  }
};

/** CIE L*a*b* under D50, as sRGB. */
const paintLab: PaintRow = ([lightnesses, as, bs], output) => {
  const expand = (root: number) => (root > 6 / 29 ? root ** 3 : (root - 4 / 29) * (108 / 841));
  const encode = (linear: number) => 255 * (linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : 12.92 * linear);
  const signed = (byte: number) => (byte << 24) >> 24;
  for (let column = 0, at = 0; at < output.length; column++, at += 4) {
    const root = (lightnesses[column] / 2.55 + 16) / 116;
    const x = 0.96422 * expand(root + signed(as[column]) / 500);
    const y = expand(root);
    const z = 0.82521 * expand(root - signed(bs[column]) / 200);
    output[at] = encode(3.1338561 * x - 1.6168667 * y - 0.4906146 * z);
    output[at + 1] = encode(-0.9787684 * x + 1.9161415 * y + 0.033454 * z);
    output[at + 2] = encode(0.0719453 * x - 0.2289914 * y + 1.4052427 * z);
  }
};

function createYcbcrPainter({ value }: Page): PaintRow {
  const [kr, kg, kb] = [0.299, 0.587, 0.114].map((usual, index) => value(YCBCR_COEFFICIENTS, index) ?? usual);
  const [black, white, noBlue, fullBlue, noRed, fullRed] = [0, 255, 128, 255, 128, 255].map(
    (usual, index) => value(REFERENCE_BLACK_WHITE, index) ?? usual,
  );
  return ([lumas, blues, reds], output) => {
    for (let x = 0, at = 0; at < output.length; x++, at += 4) {
      const luma = ((lumas[x] - black) * 255) / (white - black);
      const red = luma + (((reds[x] - noRed) * 127) / (fullRed - noRed)) * (2 - 2 * kr);
      const blue = luma + (((blues[x] - noBlue) * 127) / (fullBlue - noBlue)) * (2 - 2 * kb);
      output[at] = red;
      output[at + 1] = (luma - kr * red - kb * blue) / kg;
      output[at + 2] = blue;
    }
  };
}

function createPalettePainter(palette: Uint8Array): PaintRow {
  const colors = new Int32Array(palette.buffer);
  return ([indexes], output) => {
    const pixels = new Int32Array(output.buffer, output.byteOffset, output.length / 4);
    for (let x = 0; x < pixels.length; x++) pixels[x] = colors[indexes[x]];
  };
}

/** Four bytes a colour. Greys are a palette too. */
function readPalette({ model, bits, value }: Page): Uint8Array {
  if (model !== MODEL.palette) {
    return Uint8Array.from({ length: 1024 }, (_, at) => (at >> 2) ^ (model === MODEL.whiteIsZero ? 255 : 0));
  }
  const count = 2 ** bits;
  const stored = Array.from({ length: count * 4 }, (_, at) => value(COLOR_MAP, (at & 3) * count + (at >> 2)) ?? 0);
  // Old writers store 8 bits where there should be 16.
  const shift = stored.some((level) => level > 255) ? 8 : 0;
  return Uint8Array.from(stored, (level) => level >> shift);
}
