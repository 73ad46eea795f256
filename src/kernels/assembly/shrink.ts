// Shrinks RGBA by averaging the area that each new pixel covers. `../shrink.ts` lays out the memory.

/**
 * Adds a row, with alpha multiplied in, to 16-bit sums. The weights of a sum's rows add up to 128, which keeps it
 * within a signed lane. It reads up to 12 bytes past the row.
 */
export function addRow(from: usize, width: usize, weight: i32, sums: usize): void {
  const weights = i16x8.splat(weight as i16);
  for (const end = from + (width << 2); from < end; from += 16, sums += 32) {
    const pixels = v128.load(from);
    let low = i16x8.extend_low_i8x16_u(pixels);
    let high = i16x8.extend_high_i8x16_u(pixels);
    if (v128.any_true(v128.andnot(i32x4.splat(0xff000000), pixels))) {
      low = premultiply(low);
      high = premultiply(high);
    }
    v128.store(sums, i16x8.add(v128.load(sums), i16x8.mul(low, weights)));
    v128.store(sums, i16x8.add(v128.load(sums, 16), i16x8.mul(high, weights)), 16);
  }
}

/**
 * Turns the sums into one row of straight RGBA. For each new pixel, `taps` holds the offset of its first sum, and then
 * `pairs` pairs of 16-bit weights that add up to 256.
 */
export function finishRow(sums: usize, taps: usize, pairs: u32, to: usize, width: usize): void {
  for (const end = to + (width << 2); to < end; to += 4) {
    let from = sums + load<u32>(taps);
    let total = i32x4.splat(0);
    taps += 4;
    for (let pair: u32 = 0; pair < pairs; pair++, taps += 4, from += 16) {
      const two = v128.load(from);
      const byChannel = v128.shuffle<i16>(two, two, 0, 4, 1, 5, 2, 6, 3, 7);
      total = i32x4.add(total, i32x4.dot_i16x8_s(byChannel, v128.load32_splat(taps)));
    }
    let pixel = i32x4.shr_u(i32x4.add(total, i32x4.splat(1 << 14)), 15);
    const alpha = i32x4.extract_lane(pixel, 3);
    if (alpha !== 255 && alpha !== 0) {
      const straight = f32x4.mul(
        f32x4.convert_i32x4_s(total),
        f32x4.splat(255 / (i32x4.extract_lane(total, 3) as f32)),
      );
      pixel = i32x4.replace_lane(i32x4.trunc_sat_f32x4_s(f32x4.nearest(straight)), 3, alpha);
    }
    const words = i16x8.narrow_i32x4_u(pixel, pixel);
    v128.store32_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

function premultiply(two: v128): v128 {
  const alphas = v128.shuffle<i16>(two, i16x8.splat(255), 3, 3, 3, 8, 7, 7, 7, 8);
  const product = i16x8.add(i16x8.mul(two, alphas), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}
