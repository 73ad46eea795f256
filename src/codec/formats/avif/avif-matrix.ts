import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import type { Properties } from './avif-properties.ts';

/** The numbers of ITU-T H.273 that say how the planes make red, green and blue. */
export interface ColorCodes {
  primaries: number;
  matrix: number;
}

type Weights = [red: number, blue: number];

const IDENTITY = 0;
const YCGCO = 8;
const FROM_PRIMARIES = 12;

const BT_601: Weights = [0.299, 0.114];
const BT_709: Weights = [0.2126, 0.0722];
const BT_2020: Weights = [0.2627, 0.0593];

/** The shares of red and blue in luma. What is not listed counts as BT.601. */
const WEIGHTS_BY_MATRIX: Record<number, Weights> = { 1: BT_709, 4: [0.3, 0.11], 7: [0.212, 0.087], 9: BT_2020 };
const WEIGHTS_BY_PRIMARIES: Record<number, Weights> = { 1: BT_709, 2: BT_709, 9: BT_2020, 12: [0.229, 0.0793] };
const MATRIX_BY_NAME: Record<string, number> = { rgb: IDENTITY, bt709: 1, bt470bg: 5, smpte170m: 6, 'bt2020-ncl': 9 };

export function readColorCodes(properties: Properties): ColorCodes | undefined {
  for (const [type, content] of properties) {
    const data = new ByteReader(content, 'big');
    if (type !== 'colr' || !data.has(10) || data.ascii(4) !== 'nclx') continue;
    const [primaries, , matrix] = [data.u16(), data.u16(), data.u16()];
    return { primaries, matrix };
  }
}

/** For each of red, green and blue from 0 to 255: what a step in each plane adds, and a constant. */
export function colorMatrix(codes: ColorCodes | undefined, label: VideoColorSpace, bits: number): number[][] {
  // Without codes in the container, the browser tells those of the AV1 data. Chromium has no name for the identity.
  const { matrix, primaries } = codes ?? { matrix: MATRIX_BY_NAME[label.matrix ?? 'rgb'], primaries: 1 };
  const unit = 2 ** (bits - 8);
  const whole = 2 ** bits - 1;
  const luma = label.fullRange ? { zero: 0, range: whole } : { zero: 16 * unit, range: 219 * unit };
  const chroma = matrix === IDENTITY ? luma : { zero: 128 * unit, range: label.fullRange ? whole : 224 * unit };
  const planes = [luma, chroma, chroma];
  return unitMatrix(matrix, primaries).map((factors) => {
    const steps = factors.map((factor, plane) => (255 * factor) / planes[plane].range);
    return [...steps, steps.reduce((sum, step, plane) => sum - step * planes[plane].zero, 0)];
  });
}

// prettier-ignore
function unitMatrix(matrix: number, primaries: number): number[][] {
  if (matrix === IDENTITY) return [[0, 0, 1], [1, 0, 0], [0, 1, 0]];
  if (matrix === YCGCO) return [[1, -1, 1], [1, 1, 0], [1, -1, -1]];
  const [red, blue] = (matrix === FROM_PRIMARIES ? WEIGHTS_BY_PRIMARIES[primaries] : WEIGHTS_BY_MATRIX[matrix]) ?? BT_601;
  const green = 1 - red - blue;
  return [
    [1, 0, 2 * (1 - red)],
    [1, (-2 * blue * (1 - blue)) / green, (-2 * red * (1 - red)) / green],
    [1, 2 * (1 - blue), 0],
  ];
}
