import { brightnessOf, darkToLight } from './gif-encoder-kernel.ts';

export const TABLE_SIZE = 4096;
/** The empty string. Its children are the palette from dark to light. */
export const ROOT = TABLE_SIZE;
export const NONE = -1;

const MAX_BRIGHTNESS = 765;

/** The LZW table as a tree. Each array has an entry for each code. */
export class StringTable {
  readonly parents = new Int16Array(TABLE_SIZE);
  readonly symbols = new Uint8Array(TABLE_SIZE);
  /** The colour of a string's last pixel. */
  readonly colors = new Int32Array(TABLE_SIZE);
  /** The child that skips a pixel, which is not in the list of the others. */
  readonly skips = new Int16Array(TABLE_SIZE + 1);
  readonly firstChildren = new Int16Array(TABLE_SIZE);
  readonly siblings = new Int16Array(TABLE_SIZE);

  private readonly palette: Int32Array;
  private readonly transparent: number;
  private readonly order: number[];
  private readonly firstByBrightness = new Int16Array(MAX_BRIGHTNESS + 1).fill(NONE);
  /** For each cell of 5, 6 and 5 bits, a near colour, or 0 until one is asked for. */
  private readonly near = new Int32Array(1 << 16);

  constructor(palette: Int32Array, transparent: number) {
    this.palette = palette;
    this.transparent = transparent;
    this.order = darkToLight(palette);
    this.colors.set(palette);
    palette.forEach((_, symbol) => (this.symbols[symbol] = symbol));
    for (let place = this.order.length - 1; place >= 0; place--) {
      const symbol = this.order[place];
      this.siblings[symbol] = this.order[place + 1] ?? NONE;
      this.firstByBrightness.fill(symbol, 0, brightnessOf(palette[symbol]) + 1);
    }
  }

  /** Leaves only the strings of one pixel. */
  reset(): void {
    this.firstChildren.fill(NONE);
    this.skips.fill(NONE);
    this.skips[ROOT] = this.transparent;
  }

  /** Gives a code to the string of `parent` followed by `symbol`. False if that has one, and the new code goes unused. */
  add(parent: number, symbol: number, code: number): boolean {
    const { colors, siblings, firstChildren, skips } = this;
    this.parents[code] = parent;
    this.symbols[code] = symbol;
    colors[code] = this.palette[symbol];
    if (symbol === this.transparent) {
      if (skips[parent] === NONE) skips[parent] = code;
      return skips[parent] === code;
    }
    for (let child = firstChildren[parent]; child !== NONE; child = siblings[child]) {
      if (colors[child] === colors[code]) return false;
    }
    siblings[code] = firstChildren[parent];
    firstChildren[parent] = code;
    return true;
  }

  /** Takes back the string that was added last. */
  remove(code: number): void {
    if (this.symbols[code] === this.transparent) this.skips[this.parents[code]] = NONE;
    else this.firstChildren[this.parents[code]] = this.siblings[code];
  }

  /** The first child of the root that is at least that bright. */
  firstOfBrightness(brightness: number): number {
    return this.firstByBrightness[Math.min(Math.max(brightness, 0), MAX_BRIGHTNESS)];
  }

  /** An opaque colour of the palette that is about the nearest to one given in eighths of a level. */
  nearColor(red: number, green: number, blue: number): number {
    const cell = ((red >> 6) << 11) | ((green >> 5) << 5) | (blue >> 6);
    if (this.near[cell] !== 0) return this.near[cell];
    let least = Infinity;
    for (const symbol of this.order) {
      const distance = distanceInEighths(red, green, blue, this.palette[symbol]);
      if (distance >= least) continue;
      least = distance;
      this.near[cell] = this.palette[symbol];
    }
    return this.near[cell];
  }
}

export function distanceInEighths(red: number, green: number, blue: number, color: number): number {
  const r = red - (color & 255) * 8;
  const g = green - ((color >> 8) & 255) * 8;
  const b = blue - ((color >> 16) & 255) * 8;
  return r * r + g * g + b * b;
}
