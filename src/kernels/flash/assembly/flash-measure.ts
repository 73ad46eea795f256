// Averages frames over cells in linear light. A slot has six 16-bit values a cell: RGB on black, then RGB on white.
import { cellHeight, cellWidth, columns, height, rows, width } from './flash-grid';

export const SLOT_CELL_BYTES = 12;

/** Set once any pixel has let the backdrop through. */
export let hasAlpha = false;

/** A table for each of red, green and blue: the light of each value, in that channel's lane of a vector. */
const LINEAR = memory.data(3 * 256 * 16, 16);
/** The pixels of one row of cells. */
let strip: usize = 0;
let slots: usize = 0;
let openedSlot: usize = 0;

/** Nothing may be allocated after this, as the slots take all memory from here on. */
export function setUpSlots(): void {
  for (let value = 0; value < 256; value++) {
    const share = (value as f64) / 255;
    const light = share <= 0.04045 ? share / 12.92 : Math.pow((share + 0.055) / 1.055, 2.4);
    for (let channel = 0; channel < 3; channel++) {
      store<u32>((((channel << 8) + value) << 4) + (channel << 2), Math.round(light * 65_535) as u32, LINEAR);
    }
  }
  strip = heap.alloc(width * cellHeight * 4);
  slots = heap.alloc(0);
}

export function slotAt(slot: i32): usize {
  return slots + slot * columns * rows * SLOT_CELL_BYTES;
}

/** Makes the slot that `measureRow` fills. Gives the place of the strip. */
export function openSlot(slot: i32): usize {
  const missingPages = ((slotAt(slot + 1) >> 16) as i32) + 1 - memory.size();
  if (missingPages > 0) memory.grow(missingPages);
  openedSlot = slotAt(slot);
  return strip;
}

/** Averages the pixels in the strip, which are those of this row of cells. */
export function measureRow(row: i32): void {
  const stride = width * 4;
  const lines = min(cellHeight, height - row * cellHeight);
  let to = openedSlot + row * columns * SLOT_CELL_BYTES;
  for (let x = 0; x < width; x += cellWidth, to += SLOT_CELL_BYTES) {
    const across = min(cellWidth, width - x);
    let onBlack = i32x4.splat(0);
    let addedByWhite = onBlack;
    let clear = 0;
    for (let line = strip + x * 4, end = line + lines * stride; line < end; line += stride) {
      for (let at = line, lineEnd = line + across * 4; at < lineEnd; at += 4) {
        const pixel = load<u32>(at);
        if (pixel >= 0xff000000) onBlack = i32x4.add(onBlack, Light.of(pixel));
        else if (pixel < 0x01000000) clear++;
        else {
          // Browsers blend the encoded values, not the light.
          const dark = inline.always(blendOntoBlack(pixel));
          const bright = dark + (~pixel >> 24) * 0x010101;
          onBlack = i32x4.add(onBlack, Light.of(dark));
          addedByWhite = i32x4.add(addedByWhite, i32x4.sub(Light.of(bright), Light.of(dark)));
          hasAlpha = true;
        }
      }
    }
    if (clear > 0) hasAlpha = true;
    const onWhite = i32x4.add(i32x4.add(onBlack, addedByWhite), i32x4.splat(clear * 65_535));
    const share = f32x4.splat(1 / ((across * lines) as f32));
    const means = i16x8.narrow_i32x4_u(Light.mean(onBlack, share), Light.mean(onWhite, share));
    const packed = i16x8.shuffle(means, means, 0, 1, 2, 4, 5, 6, 7, 7);
    v128.store64_lane(to, packed, 0);
    v128.store32_lane(to, packed, 2, 8);
  }
}

/** Linear light, with red, green and blue in the first three lanes. */
class Light {
  @inline static of(pixel: u32): v128 {
    const red = v128.load((pixel << 4) & 0xff0, LINEAR);
    const green = v128.load((pixel >> 4) & 0xff0, LINEAR + 0x1000);
    const blue = v128.load((pixel >> 12) & 0xff0, LINEAR + 0x2000);
    return v128.or(v128.or(red, green), blue);
  }

  @inline static mean(sums: v128, share: v128): v128 {
    return i32x4.trunc_sat_f32x4_s(f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(sums), share), f32x4.splat(0.5)));
  }
}

function blendOntoBlack(pixel: u32): u32 {
  const alpha = pixel >> 24;
  let blended: u32 = 0;
  for (let shift: u32 = 0; shift < 24; shift += 8) blended |= ((((pixel >> shift) & 255) * alpha + 127) / 255) << shift;
  return blended;
}
