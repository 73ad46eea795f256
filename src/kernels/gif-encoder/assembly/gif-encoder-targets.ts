import { Color } from './gif-encoder-color';

const EXACT = 255;

/**
 * Four pixels at a time, what `gif-encoder-targets-js.ts` does. The planes of words lie `stride` bytes apart: the
 * source, the last frame as given and as shown, the canvas as given and as shown, then the frames to come.
 * `steadyWeights` has a byte for each of those.
 */
export function planTargets(
  planes: usize,
  stride: usize,
  coming: i32,
  count: i32,
  wanted: usize,
  weights: usize,
  steady: i32,
  unitWeight: i32,
  steadyWeights: i32,
  settledWeight: i32,
): void {
  for (let at = 0; at < count; at += 4) {
    const plane = planes + (at << 2);
    const source = v128.load(plane);
    const redBlue = Color.redBlue(source);
    const greenAlpha = Color.greenAlpha(source);
    let redBlueSum = redBlue;
    let greenAlphaSum = greenAlpha;
    let reciprocal = i16x8.splat(0x7fff);
    let weight = i32x4.splat(unitWeight);
    let holding = i32x4.splat(-1);
    let settled = holding;
    for (let ahead = 0; ahead < coming; ahead++) {
      const later = v128.load(plane + stride * (5 + ahead));
      const even = i16x8.sub(Color.redBlue(later), redBlue);
      const odd = i16x8.sub(Color.greenAlpha(later), greenAlpha);
      const distance = i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd));
      holding = v128.and(holding, i32x4.le_s(distance, i32x4.splat(steady)));
      settled = v128.and(settled, i32x4.eq(later, source));
      redBlueSum = i16x8.add(redBlueSum, Color.redBlue(v128.and(later, holding)));
      greenAlphaSum = i16x8.add(greenAlphaSum, Color.greenAlpha(v128.and(later, holding)));
      reciprocal = v128.bitselect(i16x8.splat(<i16>(0x7fff / (ahead + 2))), reciprocal, holding);
      weight = i32x4.add(weight, v128.and(i32x4.splat((steadyWeights >> (ahead << 3)) & 255), holding));
    }
    weight = i32x4.add(weight, v128.and(i32x4.splat(settledWeight * coming), settled));
    weight = i32x4.min_s(weight, i32x4.splat(EXACT - 1));
    const greenAlphaMean = i16x8.shl(i16x8.q15mulr_sat_s(greenAlphaSum, reciprocal), 8);
    let color = v128.or(i16x8.q15mulr_sat_s(redBlueSum, reciprocal), greenAlphaMean);

    const asLast = i32x4.eq(source, v128.load(plane + stride));
    const asCanvas = i32x4.eq(source, v128.load(plane + stride * 3));
    color = v128.bitselect(v128.load(plane + stride * 4), color, asCanvas);
    color = v128.bitselect(v128.load(plane + stride * 2), color, asLast);
    v128.store(wanted + (at << 2), color);
    weight = v128.bitselect(i32x4.splat(EXACT), weight, v128.or(asLast, asCanvas));
    const halves = i16x8.narrow_i32x4_u(weight, weight);
    v128.store32_lane(weights + at, i8x16.narrow_i16x8_u(halves, halves), 0);
  }
}
