import type { Pixels } from '../../../base/pixel-types.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import type { JpegPicture, Plane } from './jpeg-picture.ts';

/** The decoded rows as RGBA. The rest is transparent. */
export function jpegToPixels(picture: JpegPicture): Pixels {
  const pixels = createPixels(picture.width, picture.height);
  const { data } = pixels;
  const end = picture.rows * picture.width * 4;
  interleavePlanes(picture, data, 4);
  if (picture.planes.length === 4) {
    // Inks are stored inverted, as Adobe does it, and YCCK inverts the first three once more.
    const flip = picture.ycc ? 255 : 0;
    for (let at = 0; at < end; at += 4) {
      const light = data[at + 3] / 255;
      for (let ink = at; ink < at + 3; ink++) data[ink] = (data[ink] ^ flip) * light;
    }
  } else if (picture.planes.length < 3) {
    for (let at = 0; at < end; at += 4) data[at + 1] = data[at + 2] = data[at];
  }
  for (let at = 3; at < end; at += 4) data[at] = 255;
  return pixels;
}

/** Writes the decoded rows at full resolution, `step` bytes a pixel, with YCbCr turned into RGB. */
export function interleavePlanes(picture: JpegPicture, output: Uint8ClampedArray, step: number): void {
  const { width, planes, ycc } = picture;
  const samplers = planes.map((plane) => createRowSampler(picture, plane));
  for (let y = 0; y < picture.rows; y++) {
    const rows = samplers.map((sample) => sample(y));
    const start = y * width * step;
    if (ycc) writeRgb(rows[0], rows[1], rows[2], width, output, start, step);
    for (let index = ycc ? 3 : 0; index < rows.length; index++) {
      const row = rows[index];
      for (let x = 0, to = start + index; x < width; x++, to += step) output[to] = row[x];
    }
  }
}

function writeRgb(
  lumas: Uint8ClampedArray,
  blues: Uint8ClampedArray,
  reds: Uint8ClampedArray,
  width: number,
  output: Uint8ClampedArray,
  to: number,
  step: number,
): void {
  for (let x = 0; x < width; x++, to += step) {
    // Fixed point, with 16 bits of fraction.
    const luma = (lumas[x] << 16) + 0x8000;
    const blue = blues[x] - 128;
    const red = reds[x] - 128;
    output[to] = (luma + 91881 * red) >> 16;
    output[to + 1] = (luma - 22554 * blue - 46802 * red) >> 16;
    output[to + 2] = (luma + 116130 * blue) >> 16;
  }
}

/** Gives a plane's rows at full resolution. As in browsers, halved planes are interpolated, and others repeated. */
function createRowSampler(picture: JpegPicture, plane: Plane): (y: number) => Uint8ClampedArray {
  const { samples, stride, width } = plane;
  const scaleX = picture.across / plane.across;
  const scaleY = picture.down / plane.down;
  if (scaleX === 1 && scaleY === 1) return (y) => samples.subarray(y * stride, (y + 1) * stride);
  // libjpeg repeats a plane that is halved to two samples across, or one.
  const isRepeated = scaleX > 2 || scaleY > 2 || (scaleX === 2 && width <= 2);
  const row = new Uint8ClampedArray(picture.width + 1);
  const lastRow = Math.min(plane.height, Math.ceil(picture.rows / scaleY)) - 1;
  return (y) => {
    const near = Math.floor(y / scaleY) * stride;
    const isSmooth = scaleY === 2 && !isRepeated;
    const far = isSmooth ? Math.max(0, Math.min(lastRow, (y >> 1) + (y & 1 ? 1 : -1))) * stride : near;
    if (scaleX !== 2 || isRepeated) {
      for (let x = 0; x < picture.width; x++) {
        const column = Math.floor(x / scaleX);
        row[x] = (3 * samples[near + column] + samples[far + column] + 1 + (y & 1)) >> 2;
      }
      return row;
    }
    doubleRow(samples, near, far, width, row);
    return row;
  };
}

/** Each new sample is three parts its nearest old one and one part the next nearest, both across and down. */
function doubleRow(samples: Uint8ClampedArray, near: number, far: number, width: number, row: Uint8ClampedArray): void {
  let here = 3 * samples[near] + samples[far];
  row[0] = (here + 2) >> 2;
  for (let x = 1; x < width; x++) {
    const next = 3 * samples[near + x] + samples[far + x];
    row[2 * x - 1] = (3 * here + next + 7) >> 4;
    row[2 * x] = (3 * next + here + 8) >> 4;
    here = next;
  }
  row[2 * width - 1] = (here + 1) >> 2;
}
