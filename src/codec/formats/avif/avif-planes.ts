import type { Pixels } from '../../../base/pixel-types.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { colorMatrix, type ColorCodes } from './avif-matrix.ts';

type Samples = Uint8Array | Uint16Array;

/** Where a plane lies among the samples, and by how many bits it is smaller than the picture. */
interface Plane {
  offset: number;
  stride: number;
  shiftX: number;
  shiftY: number;
}

const PLANAR_FORMAT = /^I4(20|22|44)(?:P(10|12))?$/;

export function isPlanar({ format }: VideoFrame): boolean {
  return PLANAR_FORMAT.test(format ?? '');
}

/**
 * Turns a frame of three planes into RGBA, and closes it. Chromium's own conversion repeats the chroma where `<img>`
 * smooths it, lacks some matrices, and takes the primaries from the matrix.
 */
export async function takePlanarPixels(frame: VideoFrame, codes: ColorCodes | undefined): Promise<Pixels> {
  try {
    const [, sampling, bits = '8'] = PLANAR_FORMAT.exec(frame.format!)!;
    const buffer = new ArrayBuffer(frame.allocationSize());
    const samples = bits === '8' ? new Uint8Array(buffer) : new Uint16Array(buffer);
    const planes = (await frame.copyTo(buffer)).map(({ offset, stride }, index) => ({
      offset: offset / samples.BYTES_PER_ELEMENT,
      stride: stride / samples.BYTES_PER_ELEMENT,
      shiftX: Number(index > 0 && sampling !== '44'),
      shiftY: Number(index > 0 && sampling === '20'),
    }));
    const { width, height } = frame.visibleRect!;
    const pixels = createPixels(width, height);
    const matrix = colorMatrix(codes, frame.colorSpace, Number(bits));
    const rows = planes.map(() => new Int32Array(width));
    for (let y = 0; y < height; y++) {
      planes.forEach((plane, index) => readRow(samples, plane, y, pixels, rows[index]));
      writeRow(rows, matrix, pixels.data.subarray(y * width * 4, (y + 1) * width * 4));
    }
    return pixels;
  } finally {
    frame.close();
  }
}

/** A row at full size, in sixteenths. A halved plane gives three parts of its nearest sample and one of the next. */
function readRow(samples: Samples, plane: Plane, y: number, { width, height }: Pixels, row: Int32Array): void {
  const { offset, stride, shiftX, shiftY } = plane;
  const farY = Math.max(0, Math.min(height - 1, y + (y & 1 ? shiftY : -shiftY)));
  const near = offset + (y >> shiftY) * stride;
  const far = offset + (farY >> shiftY) * stride;
  if (shiftX === 0) {
    for (let x = 0; x < width; x++) row[x] = 16 * samples[near + x];
    return;
  }
  const count = (width + 1) >> 1;
  let here = 3 * samples[near] + samples[far];
  row[0] = 4 * here;
  for (let x = 1; x < count; x++) {
    const next = 3 * samples[near + x] + samples[far + x];
    row[2 * x - 1] = 3 * here + next;
    row[2 * x] = 3 * next + here;
    here = next;
  }
  row[width - 1] = 4 * here;
}

function writeRow([lumas, blues, reds]: Int32Array[], matrix: number[][], output: Uint8ClampedArray): void {
  for (let channel = 0; channel < 3; channel++) {
    const [perLuma, perBlue, perRed, constant] = matrix[channel];
    for (let x = 0, to = channel; to < output.length; x++, to += 4) {
      output[to] = (lumas[x] * perLuma + blues[x] * perBlue + reds[x] * perRed) / 16 + constant;
    }
  }
  for (let to = 3; to < output.length; to += 4) output[to] = 255;
}
