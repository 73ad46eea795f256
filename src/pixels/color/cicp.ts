import { TELEVISION_TRANSFERS, type Chromaticities, type Cicp } from './color-space.ts';
import { powerCurve, srgbToLight, type Curve } from './curves.ts';
import { createToneMap, displayHlgScene, hlgToScene, pqToLight } from './hdr.ts';
import type { Stage } from './icc-lookup.ts';
import type { MatrixModel } from './icc-matrix.ts';
import { colorantsOf, invert, multiply, multiplyVector } from './matrix.ts';

const BT_2020 = 9;
const PQ = 16;
const HLG = 18;

/** By their numbers in ITU-T H.273. */
const PRIMARIES: Record<number, Chromaticities | undefined> = {
  1: [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
  4: [0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  5: [0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  6: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  7: [0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  8: [0.31, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  9: [0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  10: [0.33333, 0.33333, 1, 0, 0, 1, 0, 0],
  11: [0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  12: [0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  22: [0.3127, 0.329, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
};

/** What the code points mean, unless either is unknown. */
export function readCicp({ primaries, transfer }: Cicp, peakLuminance?: number): MatrixModel | Stage | undefined {
  const chromaticities = PRIMARIES[primaries];
  const curve = transferCurve(transfer);
  if (!chromaticities || !curve) return undefined;
  const colorants = colorantsOf(chromaticities);
  if (transfer !== PQ && transfer !== HLG) return { curves: [curve, curve, curve], colorants };

  const wideColorants = colorantsOf(PRIMARIES[BT_2020]!);
  const toWide = multiply(invert(wideColorants), colorants);
  const toneMap = createToneMap(peakLuminance);
  return (color) => {
    const light = multiplyVector(toWide, color.map(curve));
    return multiplyVector(wideColorants, toneMap(transfer === HLG ? displayHlgScene(light) : light));
  };
}

function transferCurve(transfer: number): Curve | undefined {
  // The curves of television are shown as BT.1886 says, not by undoing what the camera did.
  if (TELEVISION_TRANSFERS.includes(transfer)) return powerCurve(2.4);
  const curves: Record<number, Curve | undefined> = {
    4: powerCurve(2.2),
    5: powerCurve(2.8),
    7: (value) => (value < 0.0913 ? value / 4 : ((value + 0.1115) / 1.1115) ** (1 / 0.45)),
    8: powerCurve(1),
    11: powerCurve(2.4),
    13: srgbToLight,
    17: (value) => (value ** 2.6 * 52.37) / 48,
    [PQ]: pqToLight,
    [HLG]: hlgToScene,
  };
  return curves[transfer];
}
