import type { Curve } from './curves.ts';

// Light is counted in multiples of the white of a page, and has the primaries of BT.2020.

/** The white of a page, in cd/m², as ITU-R BT.2408 has it. */
const REFERENCE_WHITE = 203;
/** The display that HLG is meant for, and the peak of a picture that states none. */
const USUAL_PEAK = 1000;

/** SMPTE ST 2084. */
export const pqToLight: Curve = (value) => {
  const root = value ** (32 / 2523);
  const share = (Math.max(root - 107 / 128, 0) / (2413 / 128 - (2392 / 128) * root)) ** (8192 / 1305);
  return (share * 10_000) / REFERENCE_WHITE;
};

/** ITU-R BT.2100. The result runs from 0 to 1, and is for `displayHlgScene`. */
export const hlgToScene: Curve = (value) =>
  value <= 0.5 ? value ** 2 / 3 : (Math.exp((value - 0.55991073) / 0.17883277) + 0.28466892) / 12;

export function displayHlgScene(scene: number[]): number[] {
  const luminance = Math.max(0, 0.2627 * scene[0] + 0.678 * scene[1] + 0.0593 * scene[2]);
  const gain = (luminance ** 0.2 * USUAL_PEAK) / REFERENCE_WHITE;
  return scene.map((value) => value * gain);
}

/**
 * Fits HDR light to an ordinary screen as Chromium does, by the reference white operator of SMPTE ST 2094-50:
 * all up to white is dimmed evenly, and a Bézier curve leads from there to the peak.
 */
export function createToneMap(peakLuminance = USUAL_PEAK): (light: number[]) => number[] {
  const peak = peakLuminance / REFERENCE_WHITE;
  if (peak <= 1) return (light) => light;
  const white = 1 - 0.5 * Math.min(1, Math.log(peak) / Math.log(USUAL_PEAK / REFERENCE_WHITE));
  const controlY = white + 0.65 * (1 - white);
  const controlX = controlY / white;

  function shoulder(brightest: number): number {
    if (brightest >= peak) return 1;
    const [bend, slope, distance] = [1 - 2 * controlX + peak, controlX - 1, brightest - 1];
    const along = distance / (slope + Math.sqrt(slope ** 2 + bend * distance));
    return (1 - along) ** 2 * white + 2 * along * (1 - along) * controlY + along ** 2;
  }

  return (light) => {
    const brightest = Math.max(...light);
    const gain = brightest <= 1 ? white : shoulder(brightest) / brightest;
    return light.map((value) => value * gain);
  };
}
