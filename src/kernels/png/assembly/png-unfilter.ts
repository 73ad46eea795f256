// Each filter works a pixel at a time, with a lane for each of its bytes.

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** Undoes the filters in place. Returns how many lines came before the first with an unknown filter. */
export function unfilter(lines: usize, count: u32, stride: usize, pixelBytes: usize): u32 {
  for (let row: u32 = 0; row < count; row++) {
    const filter = <i32>load<u8>(lines + row * stride);
    const start = lines + row * stride + 1;
    const end = start + stride - 1;
    if (filter > PAETH) return row;
    // Above the first line are zeros, which turns Paeth into Sub and Up into nothing.
    if (filter === SUB || (filter === PAETH && row === 0)) undoSub(start, end, pixelBytes);
    else if (filter === AVERAGE && row === 0) undoFirstAverage(start, end, pixelBytes);
    else if (filter === UP && row > 0) undoUp(start, end, stride);
    else if (filter === AVERAGE) undoAverage(start, end, stride, pixelBytes);
    else if (filter === PAETH) undoPaeth(start, end, stride, pixelBytes);
  }
  return count;
}

function storePixel(at: usize, pixel: v128, pixelBytes: usize): void {
  if (pixelBytes === 4) {
    v128.store32_lane(at, pixel, 0);
  } else if (pixelBytes === 3) {
    v128.store16_lane(at, pixel, 0);
    v128.store8_lane(at, pixel, 2, 2);
  } else {
    let bytes = i64x2.extract_lane(pixel, 0);
    for (let byte: usize = 0; byte < pixelBytes; byte++, bytes >>= 8) store<u8>(at + byte, bytes);
  }
}

function undoSub(at: usize, end: usize, pixelBytes: usize): void {
  let left = i8x16.splat(0);
  for (; at < end; at += pixelBytes) {
    left = i8x16.add(left, v128.load64_zero(at));
    inline.always(storePixel(at, left, pixelBytes));
  }
}

function undoUp(at: usize, end: usize, stride: usize): void {
  for (; at + 16 <= end; at += 16) v128.store(at, i8x16.add(v128.load(at), v128.load(at - stride)));
  for (; at < end; at++) store<u8>(at, load<u8>(at) + load<u8>(at - stride));
}

function undoFirstAverage(start: usize, end: usize, pixelBytes: usize): void {
  for (let at = start + pixelBytes; at < end; at++) store<u8>(at, load<u8>(at) + (load<u8>(at - pixelBytes) >> 1));
}

function undoAverage(at: usize, end: usize, stride: usize, pixelBytes: usize): void {
  let left = i8x16.splat(0);
  for (; at < end; at += pixelBytes) {
    // The instruction rounds up. Between complements, that rounds down.
    const mean = v128.not(i8x16.avgr_u(v128.not(left), v128.not(v128.load64_zero(at - stride))));
    left = i8x16.add(mean, v128.load64_zero(at));
    inline.always(storePixel(at, left, pixelBytes));
  }
}

function undoPaeth(at: usize, end: usize, stride: usize, pixelBytes: usize): void {
  let left = i16x8.splat(0);
  let corner = left;
  for (; at < end; at += pixelBytes) {
    const above = v128.load8x8_u(at - stride);
    // The same choice as by three distances, in fewer steps that wait for the pixel to the left.
    const threshold = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.add(corner, corner)), above), left);
    const low = i16x8.min_s(left, above);
    const high = i16x8.max_s(left, above);
    const lowOrCorner = v128.bitselect(corner, low, i16x8.gt_s(high, threshold));
    const guess = v128.bitselect(lowOrCorner, high, i16x8.gt_s(threshold, low));
    left = i8x16.add(guess, v128.load8x8_u(at));
    corner = above;
    inline.always(storePixel(at, i8x16.narrow_i16x8_u(left, left), pixelBytes));
  }
}
