// Shrinks RGBA by averaging the area that each new pixel covers. `../shrink.ts` lays out the memory.
// Both passes work on four pixels at a time, so they run up to three pixels past a row.

/**
 * Adds up `count` rows, `stride` apart, into 16-bit sums with alpha multiplied in. The 16-bit `weights` add up to 128,
 * which keeps a sum within a signed lane.
 */
export function sumRows(rows: usize, stride: usize, count: u32, weights: usize, sums: usize): void {
  const lastWeight = weights + (count << 1);
  for (const end = rows + stride; rows < end; rows += 16, sums += 32) {
    let lowSum = i16x8.splat(0);
    let highSum = lowSum;
    let from = rows;
    let weight = weights;
    do {
      let low = v128.load8x8_u(from);
      let high = v128.load8x8_u(from, 8);
      if (!isOpaque(v128.load(from))) {
        low = inline.always(premultiply(low));
        high = inline.always(premultiply(high));
      }
      lowSum = i16x8.add(lowSum, i16x8.mul(low, v128.load16_splat(weight)));
      highSum = i16x8.add(highSum, i16x8.mul(high, v128.load16_splat(weight)));
      from += stride;
    } while ((weight += 2) < lastWeight);
    v128.store(sums, lowSum);
    v128.store(sums, highSum, 16);
  }
}

/**
 * Turns the sums into one row of straight RGBA. For four new pixels at a time, `taps` holds the offsets of their first
 * sums, and then `pairs` times a pair of 16-bit weights for each. A pixel's weights add up to 256.
 */
export function sumColumns(sums: usize, taps: usize, pairs: u32, to: usize, width: usize): void {
  for (const end = to + (width << 2); to < end; to += 16) {
    const offsets = taps;
    let a = i32x4.splat(1 << 14);
    let b = a;
    let c = a;
    let d = a;
    let from = sums;
    taps += 16;
    const lastTap = taps + (pairs << 4);
    do {
      a = i32x4.add(a, inline.always(weigh(from + load<u32>(offsets), taps)));
      b = i32x4.add(b, inline.always(weigh(from + load<u32>(offsets, 4), taps + 4)));
      c = i32x4.add(c, inline.always(weigh(from + load<u32>(offsets, 8), taps + 8)));
      d = i32x4.add(d, inline.always(weigh(from + load<u32>(offsets, 12), taps + 12)));
      from += 16;
    } while ((taps += 16) < lastTap);
    const pixels = i8x16.narrow_i16x8_u(
      i16x8.narrow_i32x4_u(i32x4.shr_u(a, 15), i32x4.shr_u(b, 15)),
      i16x8.narrow_i32x4_u(i32x4.shr_u(c, 15), i32x4.shr_u(d, 15)),
    );
    v128.store(to, pixels);
    if (isOpaque(pixels) || !v128.any_true(pixels)) continue;
    for (let at = to; at < to + 16; at += 4) unpremultiply(at);
  }
}

function isOpaque(four: v128): bool {
  return (i8x16.bitmask(i8x16.eq(four, i8x16.splat(-1))) & 0x8888) === 0x8888;
}

function weigh(twoSums: usize, twoWeights: usize): v128 {
  const two = v128.load(twoSums);
  return i32x4.dot_i16x8_s(v128.shuffle<i16>(two, two, 0, 4, 1, 5, 2, 6, 3, 7), v128.load32_splat(twoWeights));
}

function premultiply(two: v128): v128 {
  const alphas = v128.shuffle<i16>(two, i16x8.splat(255), 3, 3, 3, 8, 7, 7, 7, 8);
  const product = i16x8.add(i16x8.mul(two, alphas), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}

function unpremultiply(pixel: usize): void {
  const alpha: u32 = load<u8>(pixel, 3);
  if (alpha === 0 || alpha === 255) return;
  for (let at = pixel; at < pixel + 3; at++) store<u8>(at, ((load<u8>(at) as u32) * 255 + (alpha >> 1)) / alpha);
}
