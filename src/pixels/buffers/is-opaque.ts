import type { Pixels } from '../../base/pixel-types.ts';
import { scan } from '../../kernels/scan/scan.ts';
import { readWords } from './blend-words.ts';

export function isOpaque(pixels: Pixels): boolean {
  return scan().commonBits(readWords(pixels)) >>> 24 === 255;
}
