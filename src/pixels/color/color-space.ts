/** What a file says that its values mean, as plain data. Of `cicp`, `icc` and `gamma`, the first usable one counts. */
export interface ColorSpace {
  cicp?: Cicp;
  icc?: Uint8Array;
  /** The power that turns a value into light, such as 2.2. */
  gamma?: number;
  /** Goes with `gamma`. Left out, they are those of sRGB. */
  chromaticities?: Chromaticities;
  /** The brightest light of an HDR picture, in cd/m². */
  peakLuminance?: number;
  /** What the file stores, where that is not RGB. A profile must be for the same. */
  channels?: 'gray' | 'cmyk';
  /** Whether CMYK is looked up as three inks that stand for black too, as Chromium does with a JPEG. */
  withoutBlack?: boolean;
}

/** The code points of ITU-T H.273. */
export interface Cicp {
  primaries: number;
  transfer: number;
}

/** The x and y of white, red, green and blue. */
export type Chromaticities = readonly number[];

export const SRGB_CICP: Cicp = { primaries: 1, transfer: 13 };
const UNSPECIFIED = 2;

/** The numbers of the one curve that the standards of television share. */
export const TELEVISION_TRANSFERS = [1, 6, 14, 15];

/** Code points as Chromium takes them outside a PNG's own chunk: where they are vague, they are those of sRGB. */
export function signalledCicp(primaries: number, transfer: number): Cicp {
  return {
    primaries: primaries === UNSPECIFIED ? SRGB_CICP.primaries : primaries,
    transfer: transfer === UNSPECIFIED || TELEVISION_TRANSFERS.includes(transfer) ? SRGB_CICP.transfer : transfer,
  };
}
