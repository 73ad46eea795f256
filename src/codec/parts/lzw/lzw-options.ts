import { checkNames } from '../../../base/options/check-names.ts';

/** Which kind of LZW a stream is. */
export type LzwOptions = (
  | {
      /** GIF image data, without its sub-block lengths. */
      variant: 'gif';
      /** Bits in an index: from 2 to 8. Decoding also takes 1 and 9 to 11, which some files use. */
      minCodeSize: number;
    }
  | {
      /** A TIFF strip or tile. Decoding also recognises the old bit order. */
      variant: 'tiff';
    }
  | {
      /** A PDF or PostScript `LZWDecode` stream. */
      variant: 'pdf';
      /** The stream's `EarlyChange`. Default 1. */
      earlyChange?: 0 | 1 | boolean;
    }
) & {
  /** The most bytes that decoding may give; more is a `'limit'` error. Default 512 MiB. */
  maxBytes?: number;
};

/** @internal What the variants differ in. */
export interface LzwDialect {
  literalBits: number;
  highBitFirst: boolean;
  /** 1 where codes widen one entry before they have to. */
  early: number;
}

/** @internal */
export const MAX_CODE_BITS = 12;

/** @internal */
export const TABLE_SIZE = 4096;

/** @internal Checks a caller's arguments. `codeSizes` is the range allowed for GIF. */
export function resolveDialect(bytes: Uint8Array, options: LzwOptions, codeSizes: [number, number]): LzwDialect {
  if (!ArrayBuffer.isView(bytes) || bytes.BYTES_PER_ELEMENT !== 1) throw new TypeError('Expected a Uint8Array.');
  checkNames('the options for LZW', options, { variant: true, minCodeSize: true, earlyChange: true, maxBytes: true });
  switch (options?.variant) {
    case 'gif': {
      const { minCodeSize } = options;
      const [least, most] = codeSizes;
      if (!Number.isInteger(minCodeSize) || minCodeSize < least || minCodeSize > most) {
        throw new RangeError(`minCodeSize must be a whole number from ${least} to ${most}, not ${minCodeSize}.`);
      }
      return { literalBits: minCodeSize, highBitFirst: false, early: 0 };
    }
    case 'tiff':
      return { literalBits: 8, highBitFirst: true, early: 1 };
    case 'pdf': {
      const early = Number(options.earlyChange ?? 1);
      if (early !== 0 && early !== 1) throw new RangeError(`earlyChange must be 0 or 1, not ${options.earlyChange}.`);
      return { literalBits: 8, highBitFirst: true, early };
    }
    default:
      throw new TypeError("Expected options whose variant is 'gif', 'tiff' or 'pdf'.");
  }
}
