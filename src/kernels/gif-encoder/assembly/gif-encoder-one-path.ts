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
import {
  blockAt,
  CODES,
  colorOf,
  exactChild,
  NEXT,
  NONE,
  ROOT,
  Root,
  rootBlockFor,
  SKIP,
  symbolOf,
} from './gif-encoder-table';

/** A key is a distance, cut off at this, above a code of 12 bits. */
const FAR = (1 << 19) - 1;

/** What `searchBeam` finds with a beam of one, in far fewer branches; `NONE` where errors are too large for a key. */
export function searchOnePath(start: i32): i32 {
  let error = Diffusion.errorBefore(start);
  let node = ROOT;
  let cost = <f64>codeCost;
  let best = 0;
  let bestRate = cost * 4;
  const slack = <f64>(codeCost >> 1);

  for (let at = start; at < pixelCount; at++) {
    const weight: i32 = load<u8>(weights + at);
    const belowWord = load<i32>(shown + (at << 2));
    const skip: i32 = load<u16>(blockAt(node), SKIP);
    if (weight === EXACT) {
      const color = load<i32>(wanted + (at << 2));
      const child = exactChild(node, color);
      node = color === belowWord ? min(skip, child) : child;
      if (node === NONE) break;
      error = i16x8.splat(0);
    } else {
      const aim = Diffusion.aim(Diffusion.fromAbove(at), error);
      const toBelow =
        transparent < 0 || belowWord === 0 ? i32.MAX_VALUE : Color.squared(i16x8.sub(aim, Color.widen(belowWord)));
      const floor = min(Color.squared(i16x8.sub(aim, Color.widen(Root.nearColor(aim)))), toBelow);
      const ceiling = floor + load<i32>(weight << 2, MAX_EXCESSES);
      if (ceiling >= FAR) return NONE;
      let block = node;
      let last = NONE;
      if (node === ROOT) {
        const reach = Color.reach(floor);
        block = rootBlockFor(Color.brightness(aim) - reach);
        last = rootBlockFor(Color.brightness(aim) + reach);
      }
      let keys = i32x4.splat((select(FAR, min(toBelow, FAR), skip === NONE) << 12) | (skip & 0xfff));
      for (; block !== NONE; block = block === last ? NONE : load<u16>(blockAt(block), NEXT)) {
        const distances = i32x4.min_s(Color.distances(v128.load(blockAt(block)), aim), i32x4.splat(FAR));
        keys = i32x4.min_s(keys, v128.or(i32x4.shl(distances, 12), v128.load16x4_u(blockAt(block), CODES)));
      }
      keys = i32x4.min_s(keys, i32x4.shuffle(keys, keys, 2, 3, 0, 1));
      const key = min(i32x4.extract_lane(keys, 0), i32x4.extract_lane(keys, 1));
      if (key >> 12 > ceiling) break;
      node = key & 0xfff;
      cost += <f64>(weight * ((key >> 12) - floor));
      error = i16x8.sub(aim, Color.widen(select(belowWord, colorOf(symbolOf(node)), node === skip)));
    }
    const length = at - start + 1;
    if (cost <= bestRate * length) {
      best = node;
      bestRate = cost / length;
      setFound(length, cost);
    } else if (cost >= trunc(bestRate * length) + slack) break;
  }
  return best;
}
