/** A function of one channel, whose values run from 0 to 1. */
export type Curve = (value: number) => number;

export const srgbToLight: Curve = (value) => (value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

export function powerCurve(power: number): Curve {
  return (value) => value ** power;
}

/** Also turns `NaN` into 0. */
export function clampToUnit(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}
