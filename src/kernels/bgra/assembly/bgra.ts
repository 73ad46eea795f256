// Paints rows of BGRA onto RGBA. `../bgra.ts` lays out the memory, and `pixels/blend-words.ts` is the twin.

/** Paints `rows` packed rows of `width` pixels onto canvas rows that are `stride` bytes apart. */
export function paintRows(from: usize, width: usize, rows: u32, canvas: usize, stride: usize, blends: bool): void {
  for (; rows > 0; rows--, canvas += stride) {
    const end = from + (width << 2);
    let to = canvas;
    for (; from + 16 <= end; from += 16, to += 16) {
      const bgra = v128.load(from);
      const above = i8x16.shuffle(bgra, bgra, 2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
      const alphas = i32x4.shr_u(above, 24);
      const isClear = i32x4.eq(alphas, i32x4.splat(0));
      if (!blends) v128.store(to, above);
      else if (i32x4.all_true(v128.or(isClear, i32x4.eq(alphas, i32x4.splat(255))))) {
        v128.store(to, v128.bitselect(v128.load(to), above, isClear));
      } else for (let at: usize = 0; at < 16; at += 4) paintPixel(from + at, to + at, true);
    }
    for (; from < end; from += 4, to += 4) paintPixel(from, to, blends);
  }
}

function paintPixel(from: usize, to: usize, blends: bool): void {
  const alpha = load<u8>(from, 3);
  const below = load<u8>(to, 3);
  if (blends && alpha === 0) return;
  if (!blends || alpha === 255 || below === 0) {
    store<u32>(to, rotr<u32>(bswap<u32>(load<u32>(from)), 8));
    return;
  }
  // In doubles, and rounded to even, as JavaScript does it.
  const showing = ((below as f64) * (255 - (alpha as f64))) / 255;
  const total = (alpha as f64) + showing;
  for (let channel: usize = 0; channel < 3; channel++) {
    const mixed = (load<u8>(from + 2 - channel) as f64) * (alpha as f64) + (load<u8>(to + channel) as f64) * showing;
    store<u8>(to + channel, nearest(mixed / total) as u32);
  }
  store<u8>(to, nearest(total) as u32, 3);
}
