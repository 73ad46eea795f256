import { srgbToLight, type Curve } from './curves.ts';
import { readIccCurve } from './icc-curves.ts';
import { fixedAt, type IccTags } from './icc-tags.ts';

/** A colour space in which a curve turns each channel into light, and the three lights add up. */
export interface MatrixModel {
  curves: Curve[];
  /** The XYZ under D50 of red, of green and of blue. */
  colorants: number[];
}

export const SRGB_COLORANTS = [0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.7141];
export const SRGB_MODEL: MatrixModel = { curves: [srgbToLight, srgbToLight, srgbToLight], colorants: SRGB_COLORANTS };

/** The curves and colorants of an RGB profile, or the one curve of a grey profile. */
export function readIccMatrix(tags: IccTags, isGray: boolean): MatrixModel {
  function tag(name: string): DataView {
    if (!tags.has(name)) throw new RangeError(`The ICC profile has no ${name}.`);
    return tags.get(name)!;
  }
  return {
    curves: [...(isGray ? 'kkk' : 'rgb')].map((channel) => readIccCurve(tag(`${channel}TRC`)).curve),
    colorants: isGray ? SRGB_COLORANTS : [...'rgb'].flatMap((channel) => fixedAt(tag(`${channel}XYZ`), 8, 3)),
  };
}
