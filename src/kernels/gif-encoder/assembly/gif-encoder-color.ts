/**
 * Colour arithmetic on 16-bit lanes, in eighths of a level so that small errors can be passed on.
 * A class, because only its members can be marked for inlining in syntax that other tools read.
 */
export class Color {
  /** An RGBA word as four lanes, twice over. */
  @inline static widen(word: i32): v128 {
    return i16x8.shl(i16x8.extend_low_i8x16_u(i32x4.splat(word)), 3);
  }

  /** The squared length of the first four lanes. */
  @inline static squared(error: v128): i32 {
    const halves = i32x4.dot_i16x8_s(error, error);
    return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
  }

  /** The red and blue of four RGBA words, in whole levels. */
  @inline static redBlue(words: v128): v128 {
    return v128.and(words, i16x8.splat(255));
  }

  /** The green and alpha of four RGBA words, in whole levels. */
  @inline static greenAlpha(words: v128): v128 {
    return i16x8.shr_u(words, 8);
  }

  /** The squared distances of four RGBA words from one widened colour. */
  @inline static distances(words: v128, color: v128): v128 {
    const even = i16x8.sub(i16x8.shl(Color.redBlue(words), 3), i16x8.shuffle(color, color, 0, 2, 0, 2, 0, 2, 0, 2));
    const odd = i16x8.sub(i16x8.shl(Color.greenAlpha(words), 3), i16x8.shuffle(color, color, 1, 3, 1, 3, 1, 3, 1, 3));
    return i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd));
  }

  /** Adds a share, in 15-bit fixed point, of a neighbour's error. */
  @inline static owe(color: v128, error: v128, share: v128): v128 {
    return i16x8.add(color, i16x8.q15mulr_sat_s(error, share));
  }

  @inline static clamp(color: v128): v128 {
    return i16x8.min_s(i16x8.max_s(color, i16x8.splat(0)), i16x8.splat(255 * 8));
  }

  /** By how much the brightness of two colours can differ, if this is their squared distance. */
  @inline static reach(distance: i32): i32 {
    return ((<i32>sqrt<f32>(<f32>distance * 3)) >> 3) + 2;
  }

  /** The sum of red, green and blue, in whole levels. */
  @inline static brightness(color: v128): i32 {
    return (i16x8.extract_lane_s(color, 0) + i16x8.extract_lane_s(color, 1) + i16x8.extract_lane_s(color, 2)) >> 3;
  }
}
