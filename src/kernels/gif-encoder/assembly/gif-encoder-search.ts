// The search for the next code. `gif-encoder-search-js.ts` says the same more plainly.

import { Color } from './gif-encoder-color';
import {
  codeCost,
  Diffusion,
  EXACT,
  MAX_EXCESSES,
  pixelCount,
  setFound,
  shown,
  transparent,
  wanted,
  weights,
} from './gif-encoder-image';
import { blockAt, CODES, exactChild, NEXT, NONE, ROOT, Root, rootBlockFor, SKIP, USED } from './gif-encoder-table';

const MAX_BEAM = 16;

// A path has 16 bytes: the error of its last pixel (four lanes), then its key, which is its cost above its code.
const PATH_SIZE = 16;
const KEY = 8;
const CODE_BITS = 13;
const CODE_MASK = (1 << CODE_BITS) - 1;
const PATHS = memory.data(MAX_BEAM * PATH_SIZE * 2, 16);

class Paths {
  /** Puts a path in its place among those from `first` to `end`, the last of which is overwritten. */
  @inline static insert(first: usize, end: usize, key: i64, error: v128): void {
    let at = end - PATH_SIZE;
    for (; at > first && load<i64>(at - KEY) > key; at -= PATH_SIZE) v128.store(at, v128.load(at - PATH_SIZE));
    v128.store(at, i64x2.replace_lane(error, 1, key));
  }
}

/** The code that covers the pixels from `start` on at the least cost a pixel. */
export function searchBeam(start: i32, beam: i32): i32 {
  let paths = PATHS;
  let pathsEnd = paths + PATH_SIZE;
  let next = PATHS + MAX_BEAM * PATH_SIZE;
  v128.store(paths, Diffusion.errorBefore(start));
  store<i64>(paths, ((<i64>codeCost) << CODE_BITS) | ROOT, KEY);
  let best = 0;
  let bestRate: f64 = codeCost * 4.0;

  for (let at = start; at < pixelCount; at++) {
    const length = at - start + 1;
    const bound = (<i64>(bestRate * length) + (codeCost >> 1)) << CODE_BITS;
    const full = next + beam * PATH_SIZE;
    const nextEnd =
      load<u8>(weights + at) === EXACT
        ? extendExactly(at, paths, pathsEnd, next, full, bound)
        : extend(at, paths, pathsEnd, next, full, bound);
    if (nextEnd === next) break;
    const key = load<i64>(next, KEY);
    const cost = <f64>(key >> CODE_BITS);
    if (cost <= bestRate * length) {
      best = (<i32>key) & CODE_MASK;
      bestRate = cost / length;
      setFound(length, cost);
    }
    const spare = paths;
    paths = next;
    pathsEnd = nextEnd;
    next = spare;
  }
  return best;
}

/**
 * Lengthens the paths by a pixel that may be off. The best whose keys are below `bound` go from `next` up to `full`,
 * and their end is returned.
 */
function extend(at: i32, paths: usize, pathsEnd: usize, next: usize, full: usize, bound: i64): usize {
  const weight: i32 = load<u8>(weights + at);
  const belowWord = transparent < 0 ? 0 : load<i32>(shown + (at << 2));
  const below = Color.widen(belowWord);
  const fromAbove = Diffusion.fromAbove(at);
  const leading = Diffusion.aim(fromAbove, v128.load(paths));
  let floor = Color.squared(i16x8.sub(leading, Color.widen(Root.nearColor(leading))));
  if (belowWord !== 0) floor = min(floor, Color.squared(i16x8.sub(leading, below)));
  const ceiling = floor + load<i32>(weight << 2, MAX_EXCESSES);
  const unit = (<i64>weight) << CODE_BITS;
  let end = next;

  for (let path = paths; path < pathsEnd; path += PATH_SIZE) {
    const node = load<i32>(path, KEY) & CODE_MASK;
    const base = load<i64>(path, KEY) - node - unit * floor;
    if (base >= bound) break;
    const aim = Diffusion.aim(fromAbove, v128.load(path));

    const skip: i32 = load<u16>(blockAt(node), SKIP);
    if (skip !== NONE && belowWord !== 0) {
      const error = i16x8.sub(aim, below);
      const distance = Color.squared(error);
      const key = base + unit * distance + skip;
      if (distance <= ceiling && key < bound) {
        if (end < full) end += PATH_SIZE;
        Paths.insert(next, end, key, error);
        if (end === full) bound = load<i64>(end - KEY);
      }
    }

    let block = node;
    let last = NONE;
    if (node === ROOT) {
      // Colours whose brightness alone is too far off need no look.
      const reach = Color.reach(ceiling);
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
        Paths.insert(next, end, key, error);
        if (end === full) bound = load<i64>(end - KEY);
      }
    }
  }
  return end;
}

/** The same for a pixel that must be exact. It costs nothing, and passes no error on. */
function extendExactly(at: i32, paths: usize, pathsEnd: usize, next: usize, full: usize, bound: i64): usize {
  const color = load<i32>(wanted + (at << 2));
  const canSkip = color === load<i32>(shown + (at << 2));
  let end = next;

  for (let path = paths; path < pathsEnd; path += PATH_SIZE) {
    const node = load<i32>(path, KEY) & CODE_MASK;
    const base = load<i64>(path, KEY) - node;
    const skip: i32 = load<u16>(blockAt(node), SKIP);
    if (canSkip && skip !== NONE && base + skip < bound) {
      if (end < full) end += PATH_SIZE;
      Paths.insert(next, end, base + skip, i16x8.splat(0));
      if (end === full) bound = load<i64>(end - KEY);
    }
    const child = exactChild(node, color);
    if (child !== NONE && base + child < bound) {
      if (end < full) end += PATH_SIZE;
      Paths.insert(next, end, base + child, i16x8.splat(0));
      if (end === full) bound = load<i64>(end - KEY);
    }
  }
  return end;
}
