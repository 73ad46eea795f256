import type { ColorSpace } from '../../../pixels/color/color-space.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { GRAY, GRAY_ALPHA } from './png-chunks.ts';

/** The chunks that describe colour, and the length of each. */
const LENGTHS: Record<string, number | undefined> = { cICP: 4, sRGB: 1, gAMA: 4, cHRM: 32, cLLI: 8, mDCV: 24 };
/** Chromium takes a lone gamma this near to 2.2 for sRGB. */
const NEUTRAL_GAMMA_TOLERANCE = 0.05;

/** Gathers what a PNG says of its colour space. */
export class PngColorChunks {
  readonly #chunks = new Map<string, Uint8Array>();

  /** Takes any chunk. The first of each type counts. */
  add(type: string, data: Uint8Array): void {
    if (data.length === LENGTHS[type] && !this.#chunks.has(type)) this.#chunks.set(type, new Uint8Array(data));
  }

  /** To be asked when the pixels begin, since later chunks do not count. */
  describe(colorType: number, icc: Uint8Array | undefined): ColorSpace {
    const [primaries, transfer, matrix, isFullRange] = this.#chunks.get('cICP') ?? [];
    return {
      cicp: matrix === 0 && isFullRange === 1 ? { primaries, transfer } : undefined,
      icc,
      ...this.#gamma(),
      peakLuminance: (this.#number('cLLI', 0) || this.#number('mDCV', 16)) / 10_000 || undefined,
      channels: colorType === GRAY || colorType === GRAY_ALPHA ? 'gray' : undefined,
    };
  }

  #gamma(): Pick<ColorSpace, 'gamma' | 'chromaticities'> {
    const stored = this.#number('gAMA', 0) / 100_000;
    if (stored === 0 || this.#chunks.has('sRGB')) return {};
    const gamma = 1 / stored;
    if (!this.#chunks.has('cHRM')) return Math.abs(stored * 2.2 - 1) < NEUTRAL_GAMMA_TOLERANCE ? {} : { gamma };
    return { gamma, chromaticities: Array.from({ length: 8 }, (_, at) => this.#number('cHRM', at * 4) / 100_000) };
  }

  /** 0 if the chunk is missing. */
  #number(type: string, at: number): number {
    const data = this.#chunks.get(type);
    return data ? new ByteReader(data, 'big', at).u32() : 0;
  }
}
