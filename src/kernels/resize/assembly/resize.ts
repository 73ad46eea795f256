// Resamples RGBA, a row at a time. `../resize-wasm.ts` lays out the memory, and `../resize-js.ts` is the twin.

/**
 * Adds up `count` rows, `stride` apart, into four floats a pixel, with alpha and a weight for each row multiplied in.
 * It takes four pixels at a time, so it runs up to three past a row.
 */
export function mixRows(rows: usize, stride: usize, count: u32, weights: usize, sums: usize): void {
  const lastWeight = weights + (count << 2);
  for (const end = rows + stride; rows < end; rows += 16, sums += 64) {
    let red = f32x4.splat(0);
    let green = red;
    let blue = red;
    let alpha = red;
    let from = rows;
    let weight = weights;
    do {
      const four = v128.load(from);
      const share = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(four, 24)), v128.load32_splat(weight));
      red = f32x4.add(red, f32x4.mul(channel(four, 0xff), share));
      green = f32x4.add(green, f32x4.mul(channel(four, 0xff00), share));
      blue = f32x4.add(blue, f32x4.mul(channel(four, 0xff0000), share));
      alpha = f32x4.add(alpha, share);
      from += stride;
    } while ((weight += 4) < lastWeight);
    // Green and blue were left in their places in the word. Floats divide by a power of two exactly.
    storePixels(
      sums,
      red,
      f32x4.mul(green, f32x4.splat(1.0 / 0x100)),
      f32x4.mul(blue, f32x4.splat(1.0 / 0x10000)),
      alpha,
    );
  }
}

/** Turns the sums into `width` pixels of straight RGBA. Each has `count` weights, for the sums from its first on. */
export function mixColumns(sums: usize, firsts: usize, count: u32, weights: usize, to: usize, width: usize): void {
  for (const end = to + (width << 2); to < end; to += 4, firsts += 4) {
    let sum = f32x4.splat(0);
    let from = sums + (load<u32>(firsts) << 4);
    const lastWeight = weights + (count << 2);
    do {
      sum = f32x4.add(sum, f32x4.mul(v128.load(from), v128.load32_splat(weights)));
      from += 16;
    } while ((weights += 4) < lastWeight);
    const divisors = v128.shuffle<f32>(sum, f32x4.splat(1), 3, 3, 3, 4);
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.div(sum, divisors)));
    const halves = i16x8.narrow_i32x4_s(levels, levels);
    const word = i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0);
    store<i32>(to, f32x4.extract_lane(sum, 3) > 0.5 ? word : 0);
  }
}

function channel(four: v128, mask: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(four, i32x4.splat(mask)));
}

function storePixels(to: usize, red: v128, green: v128, blue: v128, alpha: v128): void {
  const firstRedGreen = v128.shuffle<f32>(red, green, 0, 4, 1, 5);
  const lastRedGreen = v128.shuffle<f32>(red, green, 2, 6, 3, 7);
  const firstBlueAlpha = v128.shuffle<f32>(blue, alpha, 0, 4, 1, 5);
  const lastBlueAlpha = v128.shuffle<f32>(blue, alpha, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(firstRedGreen, firstBlueAlpha, 0, 2));
  v128.store(to, v128.shuffle<f64>(firstRedGreen, firstBlueAlpha, 1, 3), 16);
  v128.store(to, v128.shuffle<f64>(lastRedGreen, lastBlueAlpha, 0, 2), 32);
  v128.store(to, v128.shuffle<f64>(lastRedGreen, lastBlueAlpha, 1, 3), 48);
}
