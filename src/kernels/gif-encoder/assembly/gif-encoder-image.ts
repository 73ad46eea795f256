// The image being compressed, and what the two searches share.

import { Color } from './gif-encoder-color';
import { colorOf, parentOf, symbolOf, TABLE_SIZE } from './gif-encoder-table';

export const EXACT = 255;

/** For each weight, by how much a pixel may miss its best colour. */
export const MAX_EXCESSES = memory.data(256 * 4, 4);
/** The symbols of the string last painted. */
const STRING = memory.data(TABLE_SIZE);

export let wanted: usize = 0;
export let shown: usize = 0;
export let weights: usize = 0;
export let pixelCount = 0;
export let transparent = -1;
export let codeCost = 0;
let errors: usize = 0;
let errorsAbove: usize = 0;
let sixteenth: i16 = 0;
let leftShare: i16 = 0;
let aboveParts: i16 = 0;

/** The pixels that the code last found covers, and what it costs. */
export let foundLength = 0;
export let foundCost: f64 = 0;

/** `scratch` has room for eight bytes a pixel, a row and two pixels more. */
export function setImage(
  wantedAt: usize,
  shownAt: usize,
  weightsAt: usize,
  scratch: usize,
  width: i32,
  height: i32,
): void {
  wanted = wantedAt;
  shown = shownAt;
  weights = weightsAt;
  pixelCount = width * height;
  errorsAbove = scratch + 8;
  errors = errorsAbove + (width << 3);
  memory.fill(scratch, 0, (pixelCount + width + 2) << 3);
}

export function setCosts(transparentIndex: i32, code: i32, excess: i32, share: i32, lean: i32): void {
  transparent = transparentIndex;
  codeCost = code;
  for (let weight = 1; weight < EXACT; weight++) store<i32>(weight << 2, excess / weight, MAX_EXCESSES);
  sixteenth = <i16>share;
  leftShare = <i16>(share * (7 + lean));
  aboveParts = <i16>(5 - lean);
}

export function setFound(length: i32, cost: f64): void {
  foundLength = length;
  foundCost = cost;
}

/** Error diffusion, in Floyd and Steinberg's proportions but for the lean. */
export class Diffusion {
  @inline static errorBefore(at: i32): v128 {
    return v128.load64_zero(errors + (at << 3) - 8);
  }

  /** The colour wanted, with the errors owed by the row above. */
  @inline static fromAbove(at: i32): v128 {
    const above = errorsAbove + (at << 3);
    const left = v128.load64_zero(above - 8);
    const middle = i16x8.mul(v128.load64_zero(above), i16x8.splat(aboveParts));
    const right = i16x8.mul(v128.load64_zero(above + 8), i16x8.splat(3));
    const owed = i16x8.add(i16x8.add(left, middle), right);
    return Color.owe(Color.widen(load<i32>(wanted + (at << 2))), owed, i16x8.splat(sixteenth));
  }

  @inline static aim(fromAbove: v128, errorOnLeft: v128): v128 {
    return Color.clamp(Color.owe(fromAbove, errorOnLeft, i16x8.splat(leftShare)));
  }
}

/** Draws the code last found and records its errors. Returns its first symbol. */
export function paint(start: i32, code: i32): i32 {
  for (let offset = foundLength - 1; offset >= 0; offset--, code = parentOf(code))
    store<u8>(offset, symbolOf(code), STRING);
  let error = Diffusion.errorBefore(start);
  for (let at = start, end = start + foundLength; at < end; at++) {
    const symbol: i32 = load<u8>(at - start, STRING);
    const color = symbol === transparent ? load<i32>(shown + (at << 2)) : colorOf(symbol);
    store<i32>(shown + (at << 2), color);
    if (load<u8>(weights + at) === EXACT) {
      error = i16x8.splat(0);
    } else {
      error = i16x8.sub(Diffusion.aim(Diffusion.fromAbove(at), error), Color.widen(color));
      v128.store64_lane(errors + (at << 3), error, 0);
    }
  }
  return load<u8>(STRING);
}
