import type { Chromaticities } from './color-space.ts';

/** Three by three, column after column. */
export type Matrix = readonly number[];

/** The white of every ICC profile, as XYZ. */
export const D50 = [0.9642, 1, 0.8249];

/** From XYZ to the responses that the eye adapts one by one. */
const BRADFORD = [0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296];

export function multiplyVector(matrix: Matrix, vector: readonly number[]): number[] {
  const row = (at: number) => matrix[at] * vector[0] + matrix[at + 3] * vector[1] + matrix[at + 6] * vector[2];
  return [row(0), row(1), row(2)];
}

export function multiply(left: Matrix, right: Matrix): number[] {
  return [0, 3, 6].flatMap((column) => multiplyVector(left, right.slice(column, column + 3)));
}

/** Where there is no inverse, the numbers are not finite. */
export function invert([a, b, c, d, e, f, g, h, i]: Matrix): number[] {
  const adjugate = [
    [e * i - f * h, c * h - b * i, b * f - c * e],
    [f * g - d * i, a * i - c * g, c * d - a * f],
    [d * h - e * g, b * g - a * h, a * e - b * d],
  ].flat();
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  return adjugate.map((value) => value / determinant);
}

/** The XYZ of red, green and blue, adapted so that together they make D50. */
export function colorantsOf(chromaticities: Chromaticities): number[] {
  const xyzAt = (at: number) => {
    const [x, y] = chromaticities.slice(at);
    return [x, y, 1 - x - y];
  };
  const white = xyzAt(0).map((value) => value / chromaticities[1]);
  const primaries = [2, 4, 6].flatMap(xyzAt);
  const balanced = multiply(primaries, diagonal(multiplyVector(invert(primaries), white)));
  const [from, to] = [white, D50].map((xyz) => multiplyVector(BRADFORD, xyz));
  const gains = diagonal(to.map((response, at) => response / from[at]));
  return [invert(BRADFORD), gains, BRADFORD, balanced].reduce(multiply);
}

function diagonal([first, second, third]: number[]): number[] {
  return [first, 0, 0, 0, second, 0, 0, 0, third];
}
