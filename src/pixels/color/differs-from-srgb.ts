import { SRGB_CICP, type ColorSpace } from './color-space.ts';
import { srgbToLight } from './curves.ts';
import { readIccMatrix, SRGB_COLORANTS, type MatrixModel } from './icc-matrix.ts';
import { iccChannels, readIccTags } from './icc-tags.ts';

/** What a file says of its colours, or undefined where that comes to sRGB. */
export function unlessSrgb(space: ColorSpace | undefined): ColorSpace | undefined {
  return space && differsFromSrgb(space) ? space : undefined;
}

/** A quick look, which spares sRGB and most unusable descriptions the loading of the code that converts. */
export function differsFromSrgb({ cicp, icc, gamma, channels }: ColorSpace = {}): boolean {
  if (cicp) return cicp.primaries !== SRGB_CICP.primaries || cicp.transfer !== SRGB_CICP.transfer;
  try {
    if (icc) {
      const tags = readIccTags(icc);
      if (!fitsChannels(icc, channels)) return false;
      const codes = tags.get('cicp');
      if (codes && differsFromSrgb({ cicp: { primaries: codes.getUint8(8), transfer: codes.getUint8(9) } }))
        return true;
      if (tags.has('A2B0') || tags.has('A2B1')) return true;
      return !isSrgbModel(readIccMatrix(tags, iccChannels(icc) === 'GRAY'));
    }
  } catch {
    // Browsers pass over a damaged profile.
  }
  return gamma !== undefined;
}

/** Grey pixels are RGB pixels too. */
export function fitsChannels(icc: Uint8Array, channels: ColorSpace['channels']): boolean {
  const wanted = channels === 'cmyk' ? ['CMYK'] : channels === 'gray' ? ['GRAY', 'RGB '] : ['RGB '];
  return wanted.includes(iccChannels(icc));
}

/** The many sRGB profiles differ by their rounding. */
export function isSrgbModel({ curves, colorants }: MatrixModel): boolean {
  const levels = [0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1];
  const isWithinHalfALevel = (light: number, level: number) =>
    light > srgbToLight(level - 0.002) && light < srgbToLight(level + 0.002);
  return (
    colorants.every((value, at) => Math.abs(value - SRGB_COLORANTS[at]) < 0.001) &&
    curves.every((curve) => levels.every((level) => isWithinHalfALevel(curve(level), level)))
  );
}
