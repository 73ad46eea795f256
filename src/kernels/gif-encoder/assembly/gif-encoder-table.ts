// The LZW table as a tree, laid out so that four children are compared with a colour at once.
//
// A block has 32 bytes: four colours, their four codes, the next block, a bit for each slot in use and, in a node's
// first block, the child that skips a pixel. A node's first block has the number of its code.

import { Color } from './gif-encoder-color';

export const TABLE_SIZE = 4096;
/** The empty string. Its children are the palette from dark to light, in consecutive blocks. */
export const ROOT = TABLE_SIZE;
export const NONE = 0xffff;

export const CODES = 16;
export const NEXT = 24;
export const USED = 26;
export const SKIP = 28;

/** In slots that are not in use. Its alpha of a half puts it far from every colour. */
const VACANT = 0x7f000000;
const FIRST_SPARE = ROOT + 64;
const MAX_BRIGHTNESS = 765;
const CELLS = 1 << 16;

export const PALETTE = memory.data(256 * 4, 4);
/** The opaque entries of the palette, from dark to light. */
export const ORDER = memory.data(256);
const BLOCKS = memory.data((FIRST_SPARE + TABLE_SIZE / 4) * 32, 32);
const PARENTS = memory.data(TABLE_SIZE * 2, 2);
const SYMBOLS = memory.data(TABLE_SIZE);
/** For each brightness, the first of the root's blocks that reaches it. */
const ROOT_BLOCKS = memory.data(MAX_BRIGHTNESS + 1);
/** For each cell of 5, 6 and 5 bits, the place in `ORDER` of a near colour, or `NONE` until one is asked for. */
const NEAR = memory.data(CELLS * 2, 2);

let opaqueCount = 0;
let transparent = -1;
let spareBlock = 0;

export function blockAt(block: i32): usize {
  return BLOCKS + (block << 5);
}

export function parentOf(code: i32): i32 {
  return load<u16>(code << 1, PARENTS);
}

export function symbolOf(code: i32): i32 {
  return load<u8>(code, SYMBOLS);
}

export function colorOf(symbol: i32): i32 {
  return load<i32>(symbol << 2, PALETTE);
}

export function rootBlockFor(brightness: i32): i32 {
  return ROOT + load<u8>(min(max(brightness, 0), MAX_BRIGHTNESS), ROOT_BLOCKS);
}

/** Builds the root from `PALETTE` and `ORDER`. */
export function setPalette(opaqueColors: i32, transparentIndex: i32): void {
  opaqueCount = opaqueColors;
  transparent = transparentIndex;
  memory.fill(NEAR, 0xff, CELLS * 2);
  memory.fill(ROOT_BLOCKS, <u8>(max(opaqueCount - 1, 0) >> 2), MAX_BRIGHTNESS + 1);
  for (let block = ROOT; block < FIRST_SPARE; block++) {
    emptyNode(block);
    store<u16>(blockAt(block), block + 1, NEXT);
  }
  for (let place = 0, reached = 0; place < opaqueCount; place++) {
    const symbol: i32 = load<u8>(place, ORDER);
    fillSlot(blockAt(ROOT + (place >> 2)), colorOf(symbol), symbol);
    const brightness = Color.brightness(Color.widen(colorOf(symbol)));
    for (; reached <= brightness; reached++) store<u8>(reached, place >> 2, ROOT_BLOCKS);
  }
  if (transparent >= 0) store<u16>(blockAt(ROOT), transparent, SKIP);
}

/** Leaves only the strings of one pixel. */
export function resetTable(literals: i32): void {
  spareBlock = FIRST_SPARE;
  for (let symbol = 0; symbol < literals; symbol++) {
    emptyNode(symbol);
    store<u8>(symbol, symbol, SYMBOLS);
  }
}

/** Gives a code to the string of `parent` followed by `symbol`. False if that has one, and the new code goes unused. */
export function addString(parent: i32, symbol: i32, code: i32): bool {
  emptyNode(code);
  store<u16>(code << 1, parent, PARENTS);
  store<u8>(code, symbol, SYMBOLS);
  const head = blockAt(parent);
  if (symbol === transparent) {
    if (load<u16>(head, SKIP) !== NONE) return false;
    store<u16>(head, code, SKIP);
    return true;
  }
  if (childOf(parent, NONE, colorOf(symbol)) !== NONE) return false;
  if (load<u16>(head, USED) === 15) {
    v128.store(blockAt(spareBlock), v128.load(head));
    v128.store(blockAt(spareBlock), v128.load(head, 16), 16);
    v128.store(head, i32x4.splat(VACANT));
    store<u16>(head, spareBlock++, NEXT);
    store<u16>(head, 0, USED);
  }
  fillSlot(head, colorOf(symbol), code);
  return true;
}

/** Takes back the string that was added last. */
export function removeString(code: i32): void {
  const head = blockAt(parentOf(code));
  if (symbolOf(code) === transparent) {
    store<u16>(head, NONE, SKIP);
    return;
  }
  const used: i32 = load<u16>(head, USED) >> 1;
  store<i32>(head + (popcnt(used) << 2), VACANT);
  store<u16>(head, used, USED);
}

/** The code of the child of one colour, looking from block `first` to block `last`. */
function childOf(first: i32, last: i32, color: i32): i32 {
  for (let block = first; block !== NONE; block = block === last ? NONE : load<u16>(blockAt(block), NEXT)) {
    const at = blockAt(block);
    const hits = i32x4.bitmask(i32x4.eq(v128.load(at), i32x4.splat(color))) & load<u16>(at, USED);
    if (hits) return load<u16>(at + (ctz(hits) << 1), CODES);
  }
  return NONE;
}

/** The child of a node that has exactly this colour. */
export function exactChild(node: i32, color: i32): i32 {
  if (node !== ROOT) return childOf(node, NONE, color);
  const brightness = Color.brightness(Color.widen(color));
  return childOf(rootBlockFor(brightness), rootBlockFor(brightness + 1), color);
}

export class Root {
  /** An opaque colour of the palette that is about the nearest to a widened one. */
  @inline static nearColor(color: v128): i32 {
    const red: i32 = i16x8.extract_lane_u(color, 0) >> 6;
    const green: i32 = i16x8.extract_lane_u(color, 1) >> 5;
    const blue: i32 = i16x8.extract_lane_u(color, 2) >> 6;
    const cell = (red << 11) | (green << 5) | blue;
    let place: i32 = load<u16>(cell << 1, NEAR);
    if (place === NONE) store<u16>(cell << 1, (place = nearestPlace(color)), NEAR);
    return load<i32>(blockAt(ROOT + (place >> 2)) + ((place & 3) << 2));
  }
}

/** The colours of about its brightness show how far from that the nearest can be. */
function nearestPlace(color: v128): i32 {
  const brightness = Color.brightness(color);
  const reach = Color.reach(leastKey(color, rootBlockFor(brightness - 8), rootBlockFor(brightness + 8)) >> 8);
  return leastKey(color, rootBlockFor(brightness - reach), rootBlockFor(brightness + reach)) & 255;
}

/** Each key is a distance above a place, so that the least names the nearest colour in these blocks of the root. */
function leastKey(color: v128, first: i32, last: i32): u32 {
  let least = i32x4.splat(-1);
  let places = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat((first - ROOT) << 2));
  for (let block = first; block <= last; block++) {
    const keys = v128.or(i32x4.shl(Color.distances(v128.load(blockAt(block)), color), 8), places);
    least = i32x4.min_u(least, v128.or(keys, i32x4.ge_s(places, i32x4.splat(opaqueCount))));
    places = i32x4.add(places, i32x4.splat(4));
  }
  least = i32x4.min_u(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  return min<u32>(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1));
}

function fillSlot(block: usize, color: i32, code: i32): void {
  const used: i32 = load<u16>(block, USED);
  store<i32>(block + (popcnt(used) << 2), color);
  store<u16>(block + (popcnt(used) << 1), code, CODES);
  store<u16>(block, (used << 1) | 1, USED);
}

function emptyNode(node: i32): void {
  const at = blockAt(node);
  v128.store(at, i32x4.splat(VACANT));
  store<u16>(at, NONE, NEXT);
  store<u16>(at, 0, USED);
  store<u16>(at, NONE, SKIP);
}
