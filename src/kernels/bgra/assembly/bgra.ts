// Paints rows of BGRA onto RGBA. `../bgra.ts` lays out the memory, and `pixels/blend-words.ts` is the twin.

/** Paints `rows` packed rows of `width` pixels onto canvas rows that are `stride` bytes apart. */
export function paintRows(from: usize, width: usize, rows: u32, canvas: usize, stride: usize, blends: bool): void {
  const length = width << 2;
  for (; rows > 0; rows--, from += length, canvas += stride) {
    for (let at: usize = 0; at < length;) {
      at += paintPlainRun(from + at, canvas + at, length - at, blends);
      for (const end = min(at + 16, length); at < end; at += 4) paintPixel(from + at, canvas + at, blends);
    }
  }
}

/** Paints four pixels at a time until some need mixing. Returns the bytes done. A call in this loop would slow it. */
function paintPlainRun(from: usize, to: usize, length: usize, blends: bool): usize {
  const swap = i8x16(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15);
  let at: usize = 0;
  for (; !blends && at + 16 <= length; at += 16) v128.store(to + at, v128.swizzle(v128.load(from + at), swap));
  for (; at + 16 <= length; at += 16) {
    const bgra = v128.load(from + at);
    // Only alphas of 0 and 255 are their top bit throughout.
    const isOpaque = i32x4.shr_s(bgra, 31);
    if (v128.any_true(v128.xor(isOpaque, i32x4.shr_s(bgra, 24)))) break;
    v128.store(to + at, v128.bitselect(v128.swizzle(bgra, swap), v128.load(to + at), isOpaque));
  }
  return at;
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
