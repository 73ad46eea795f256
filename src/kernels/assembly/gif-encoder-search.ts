// The search for the next code. `gif-encoder-search-js.ts` says the same more plainly.

import { Color } from './gif-encoder-color';
import {
  blockAt,
  childOf,
  CODES,
  colorOf,
  nearColor,
  NEXT,
  NONE,
  parentOf,
  ROOT,
  rootBlockFor,
  SKIP,
  symbolOf,
  TABLE_SIZE,
  USED,
} from './gif-encoder-table';

const EXACT = 255;
const MAX_BEAM = 16;

// A path has 16 bytes: the error of its last pixel (four lanes), then its key, which is its cost above its code.
const PATH_SIZE = 16;
const KEY = 8;
const CODE_BITS = 13;
const CODE_MASK = (1 << CODE_BITS) - 1;
const PATHS = memory.data(MAX_BEAM * PATH_SIZE * 2, 16);
/** The symbols of the string last painted. */
const STRING = memory.data(TABLE_SIZE);

let wanted: usize = 0;
let shown: usize = 0;
let weights: usize = 0;
let errors: usize = 0;
let errorsAbove: usize = 0;
let pixelCount = 0;
let transparent = -1;
let codeCost = 0;
let maxExcess = 0;
let beam = 0;
let sixteenth: i16 = 0;

/** The pixels that the code last found covers, and what it costs. */
export let foundLength = 0;
export let foundCost: f64 = 0;

/** `scratch` has room for eight bytes a pixel, a row and two pixels more. */
export function useImage(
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

export function useCosts(transparentIndex: i32, code: i32, excess: i32, share: i32, paths: i32): void {
  transparent = transparentIndex;
  codeCost = code;
  maxExcess = excess;
  sixteenth = <i16>share;
  beam = paths;
}

class Step {
  /** The colour wanted, with the errors owed by the row above. */
  @inline static fromAbove(at: i32): v128 {
    const above = errorsAbove + (at << 3);
    const left = v128.load64_zero(above - 8);
    const middle = i16x8.mul(v128.load64_zero(above), i16x8.splat(5));
    const right = i16x8.mul(v128.load64_zero(above + 8), i16x8.splat(3));
    const owed = i16x8.add(i16x8.add(left, middle), right);
    return Color.owe(Color.widen(load<i32>(wanted + (at << 2))), owed, i16x8.splat(sixteenth));
  }

  @inline static aim(fromAbove: v128, errorOnLeft: v128): v128 {
    return Color.clamp(Color.owe(fromAbove, errorOnLeft, i16x8.splat(sixteenth * 7)));
  }

  /** Puts a path in its place among those from `first` to `end`, the last of which is overwritten. */
  @inline static insert(first: usize, end: usize, key: i64, error: v128): void {
    let at = end - PATH_SIZE;
    for (; at > first && load<i64>(at - KEY) > key; at -= PATH_SIZE) v128.store(at, v128.load(at - PATH_SIZE));
    v128.store(at, i64x2.replace_lane(error, 1, key));
  }
}

/** The code that covers the pixels from `start` on at the least cost a pixel. */
export function search(start: i32): i32 {
  let paths = PATHS;
  let pathsEnd = paths + PATH_SIZE;
  let next = PATHS + MAX_BEAM * PATH_SIZE;
  store<i64>(paths, load<i64>(errors + (start << 3) - 8));
  store<i64>(paths, ((<i64>codeCost) << CODE_BITS) | ROOT, KEY);
  let best = 0;
  let bestRate: f64 = codeCost * 4.0;

  for (let at = start; at < pixelCount; at++) {
    const length = at - start + 1;
    const bound = (<i64>(bestRate * length) + (codeCost >> 1)) << CODE_BITS;
    const nextEnd =
      load<u8>(weights + at) === EXACT
        ? extendExactly(at, paths, pathsEnd, next, bound)
        : extend(at, paths, pathsEnd, next, bound);
    if (nextEnd === next) break;
    const key = load<i64>(next, KEY);
    const cost = <f64>(key >> CODE_BITS);
    if (cost <= bestRate * length) {
      best = (<i32>key) & CODE_MASK;
      bestRate = cost / length;
      foundLength = length;
      foundCost = cost;
    }
    const spare = paths;
    paths = next;
    pathsEnd = nextEnd;
    next = spare;
  }
  return best;
}

/** Lengthens the paths by a pixel that may be off. Keeps the best whose keys are below `bound`; returns their end. */
function extend(at: i32, paths: usize, pathsEnd: usize, next: usize, bound: i64): usize {
  const full = next + beam * PATH_SIZE;
  const weight: i32 = load<u8>(weights + at);
  const belowWord = transparent < 0 ? 0 : load<i32>(shown + (at << 2));
  const below = Color.widen(belowWord);
  const fromAbove = Step.fromAbove(at);
  const leading = Step.aim(fromAbove, v128.load(paths));
  let floor = Color.squared(i16x8.sub(leading, Color.widen(nearColor(leading))));
  if (belowWord !== 0) floor = min(floor, Color.squared(i16x8.sub(leading, below)));
  const ceiling = floor + maxExcess / weight;
  const unit = (<i64>weight) << CODE_BITS;
  let end = next;

  for (let path = paths; path < pathsEnd; path += PATH_SIZE) {
    const node = load<i32>(path, KEY) & CODE_MASK;
    const base = load<i64>(path, KEY) - node - unit * floor;
    if (base >= bound) break;
    const aim = Step.aim(fromAbove, v128.load(path));

    const skip: i32 = load<u16>(blockAt(node), SKIP);
    if (skip !== NONE && belowWord !== 0) {
      const error = i16x8.sub(aim, below);
      const distance = Color.squared(error);
      const key = base + unit * distance + skip;
      if (distance <= ceiling && key < bound) {
        if (end < full) end += PATH_SIZE;
        Step.insert(next, end, key, error);
        if (end === full) bound = load<i64>(end - KEY);
      }
    }

    let block = node;
    let last = NONE;
    if (node === ROOT) {
      // Colours whose brightness alone is too far off need no look.
      const reach = ((<i32>sqrt<f32>(<f32>ceiling * 3)) >> 3) + 2;
      block = rootBlockFor(Color.brightness(aim) - reach);
      last = rootBlockFor(Color.brightness(aim) + reach);
    }
    for (; block !== NONE; block = block === last ? NONE : load<u16>(blockAt(block), NEXT)) {
      const children = blockAt(block);
      const near = i32x4.le_s(Color.distances(v128.load(children), aim), i32x4.splat(ceiling));
      for (let hits = i32x4.bitmask(near) & load<u16>(children, USED); hits; hits &= hits - 1) {
        const error = i16x8.sub(aim, Color.widen(load<i32>(children + (ctz(hits) << 2))));
        const key = base + unit * Color.squared(error) + load<u16>(children + (ctz(hits) << 1), CODES);
        if (key >= bound) continue;
        if (end < full) end += PATH_SIZE;
        Step.insert(next, end, key, error);
        if (end === full) bound = load<i64>(end - KEY);
      }
    }
  }
  return end;
}

/** The same for a pixel that must be exact. It costs nothing, and passes no error on. */
function extendExactly(at: i32, paths: usize, pathsEnd: usize, next: usize, bound: i64): usize {
  const full = next + beam * PATH_SIZE;
  const color = load<i32>(wanted + (at << 2));
  const canSkip = color === load<i32>(shown + (at << 2));
  let end = next;

  for (let path = paths; path < pathsEnd; path += PATH_SIZE) {
    const node = load<i32>(path, KEY) & CODE_MASK;
    const base = load<i64>(path, KEY) - node;
    const skip: i32 = load<u16>(blockAt(node), SKIP);
    if (canSkip && skip !== NONE && base + skip < bound) {
      if (end < full) end += PATH_SIZE;
      Step.insert(next, end, base + skip, i16x8.splat(0));
      if (end === full) bound = load<i64>(end - KEY);
    }
    if (load<u16>(blockAt(node), USED) === 0) continue;
    const brightness = Color.brightness(Color.widen(color));
    const child =
      node === ROOT
        ? childOf(rootBlockFor(brightness), rootBlockFor(brightness + 1), color)
        : childOf(node, NONE, color);
    if (child !== NONE && base + child < bound) {
      if (end < full) end += PATH_SIZE;
      Step.insert(next, end, base + child, i16x8.splat(0));
      if (end === full) bound = load<i64>(end - KEY);
    }
  }
  return end;
}

/** Draws the code last found and records its errors. Returns its first symbol. */
export function paint(start: i32, code: i32): i32 {
  for (let offset = foundLength - 1; offset >= 0; offset--, code = parentOf(code))
    store<u8>(offset, symbolOf(code), STRING);
  let error = v128.load64_zero(errors + (start << 3) - 8);
  for (let at = start, end = start + foundLength; at < end; at++) {
    const symbol: i32 = load<u8>(at - start, STRING);
    const color = symbol === transparent ? load<i32>(shown + (at << 2)) : colorOf(symbol);
    store<i32>(shown + (at << 2), color);
    if (load<u8>(weights + at) === EXACT) {
      error = i16x8.splat(0);
    } else {
      error = i16x8.sub(Step.aim(Step.fromAbove(at), error), Color.widen(color));
      v128.store64_lane(errors + (at << 3), error, 0);
    }
  }
  return load<u8>(STRING);
}
