import { readCicp } from './cicp.ts';
import { signalledCicp, type ColorSpace } from './color-space.ts';
import { powerCurve } from './curves.ts';
import { fitsChannels, isSrgbModel } from './differs-from-srgb.ts';
import { readIccLookup, type Stage } from './icc-lookup.ts';
import { readIccMatrix, SRGB_COLORANTS, SRGB_MODEL, type MatrixModel } from './icc-matrix.ts';
import { iccChannels, readIccTags } from './icc-tags.ts';
import { colorantsOf, invert } from './matrix.ts';

/** Of the shares tried on pictures made for two presses, this came nearest to the true inks. */
const USUAL_BLACK = 0.75;

/** How red, green and blue become XYZ under D50. */
export interface ColorModel {
  toXyz: MatrixModel | Stage;
  /** The file's own profile, if it is what counts and is for RGB. */
  icc?: Uint8Array;
}

/** What a description comes to, by Chromium's order. Undefined for sRGB, and where nothing in it is usable. */
export function readColorModel(space: ColorSpace): ColorModel | undefined {
  const { cicp, peakLuminance } = space;
  const named = cicp && readCicp(cicp, peakLuminance);
  const model = named ? { toXyz: named } : (readProfile(space) ?? readGamma(space));
  if (!model || typeof model.toXyz === 'function') return model;
  return isSrgbModel(model.toXyz) || !invert(model.toXyz.colorants).every(Number.isFinite) ? undefined : model;
}

function readProfile(space: ColorSpace): ColorModel | undefined {
  const { icc, channels } = space;
  if (!icc) return undefined;
  try {
    const toXyz = readIcc(icc, space);
    if (!fitsChannels(icc, channels)) return { toXyz: SRGB_MODEL };
    return { toXyz, icc: iccChannels(icc) === 'RGB ' ? icc : undefined };
  } catch {
    // Browsers pass over a damaged profile.
    return undefined;
  }
}

function readIcc(icc: Uint8Array, { peakLuminance, withoutBlack }: ColorSpace): MatrixModel | Stage {
  const tags = readIccTags(icc);
  const channels = iccChannels(icc);
  const cicp = channels === 'RGB ' && tags.get('cicp');
  const named = cicp && readCicp(signalledCicp(cicp.getUint8(8), cicp.getUint8(9)), peakLuminance);
  if (named) return named;

  const tag = tags.get('A2B0') ?? tags.get('A2B1');
  if (!tag) return readIccMatrix(tags, channels === 'GRAY');
  const isLab = String.fromCharCode(...icc.subarray(20, 24)) === 'Lab ';
  if (channels === 'RGB ') return readIccLookup(tag, 3, isLab);
  const lookUp = readIccLookup(tag, channels === 'GRAY' ? 1 : 4, isLab);
  if (channels === 'GRAY') return lookUp;
  return (color) => lookUp(inksOf(color, withoutBlack ? 0 : USUAL_BLACK));
}

/** Readers fold black into the other inks. This takes it out again, as a share of what all three have in common. */
function inksOf(color: number[], blackShare: number): number[] {
  const black = blackShare * (1 - Math.max(...color));
  return [...color.map((light) => 1 - light / (1 - black)), black];
}

function readGamma({ gamma, chromaticities }: ColorSpace): ColorModel | undefined {
  if (gamma === undefined) return undefined;
  const curve = powerCurve(gamma);
  const colorants = chromaticities ? colorantsOf(chromaticities) : SRGB_COLORANTS;
  return { toXyz: { curves: [curve, curve, curve], colorants } };
}
