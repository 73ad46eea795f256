import { MAY_SKIP, type Clearing } from './exact-kernel.ts';
import { maxCompressedBytes } from './gif-encoder-kernel.ts';

/** An image as the indexes that can draw it. */
interface IndexedImage {
  pixels: Uint16Array;
  /** The index that skips a pixel, or -1. */
  transparent: number;
  minCodeSize: number;
}

const TABLE_SIZE = 4096;
const MAX_CODE_BITS = 12;
/**
 * The next code at which a table counts as full. Many GIFs come from lossy encoders that clear here, and their pixels
 * repeat the strings of just those tables: cleared a few codes later, they take a fifth more.
 */
const FULL = 4093;
/** The strings that are followed at once, where pixels may be either skipped or drawn. */
const BEAM = 8;
/** About how many codes count as recent. */
const RECENT_CODES = 100;
/** A new table pays only where at least this many codes are still to come. */
const CODES_TO_REFILL = 500;

/** LZW that changes no pixel. */
export class ExactLzw {
  /** At `placeOf` a string and an index: the code of the one followed by the other, or 0. */
  private readonly children = new Uint16Array(TABLE_SIZE << 8);
  /** For each code, its place in `children`. */
  private readonly places = new Int32Array(TABLE_SIZE);
  private readonly firstIndexes = new Uint8Array(TABLE_SIZE);
  /** The strings so far in one half, and their continuations in the other. */
  private readonly beam = new Int32Array(BEAM * 4);
  private output = new Uint8Array(0);
  private bitCount = 0;
  /** Where the string last found ends. */
  private end = 0;

  /** Undefined if the data takes `limit` bytes or more. */
  compress(image: IndexedImage, clearing: Clearing, limit: number): Uint8Array | undefined {
    const { pixels, minCodeSize } = image;
    const clearCode = 1 << minCodeSize;
    const most = maxCompressedBytes(pixels.length);
    if (this.output.length < most) this.output = new Uint8Array(most);
    for (let index = 0; index < clearCode; index++) this.firstIndexes[index] = index;
    this.output[0] = this.bitCount = this.end = 0;
    let width = minCodeSize + 1;
    while (this.end < pixels.length && this.bitCount < limit * 8) {
      this.put(clearCode, width);
      width = this.fillOneTable(image, clearing, limit * 8);
    }
    this.put(clearCode + 1, width);
    const length = Math.ceil(this.bitCount / 8);
    return length < limit ? this.output.slice(0, length) : undefined;
  }

  /** Writes codes until the table is to be cleared. Returns the width of the next. */
  private fillOneTable(image: IndexedImage, clearing: Clearing, mostBits: number): number {
    const { children, places, firstIndexes, end: start, bitCount: startBits } = this;
    const { pixels, minCodeSize } = image;
    const firstCode = (1 << minCodeSize) + 2;
    let width = minCodeSize + 1;
    let nextCode = firstCode;
    let recentLength = 0;
    for (let previous = -1; this.end < pixels.length;) {
      const at = this.end;
      const grows = previous >= 0 && nextCode < TABLE_SIZE;
      // The code that this step defines may be used at once. It then stands for the last string and its first index.
      const offered = grows ? placeOf(previous, firstIndexes[previous]) : 0;
      const isOffered = grows && children[offered] === 0;
      if (isOffered) children[offered] = nextCode;
      const code = this.findString(image, at);
      if (isOffered) children[offered] = 0;
      if (grows) {
        firstIndexes[nextCode] = firstIndexes[previous];
        places[nextCode] = placeOf(previous, firstIndexes[code]);
        children[places[nextCode]] ||= nextCode;
        nextCode++;
      }
      previous = code;
      this.put(code, width);
      if (nextCode >= 1 << width && width < MAX_CODE_BITS) width++;

      recentLength += (this.end - at - recentLength) / RECENT_CODES;
      if (nextCode < FULL) continue;
      if (clearing === 'full' || this.bitCount >= mostBits) break;
      const isWorn = width * (this.end - start) > (this.bitCount - startBits) * recentLength;
      if (clearing === 'worn' && isWorn && pixels.length - this.end > recentLength * CODES_TO_REFILL) break;
    }
    for (let code = firstCode; code < nextCode; code++) children[places[code]] = 0;
    return width;
  }

  /** The code of the longest string from `start` on. Of equals, the one that skips first wins. */
  private findString({ pixels, transparent }: IndexedImage, start: number): number {
    const { children, beam } = this;
    let code = pixels[start];
    let at = start + 1;
    let count = 0;
    if (code < MAY_SKIP) {
      // For as long as there is no choice, there is one string to follow.
      for (; at < pixels.length && pixels[at] < MAY_SKIP; at++) {
        const child = children[placeOf(code, pixels[at])];
        if (child === 0) {
          this.end = at;
          return code;
        }
        code = child;
      }
    } else {
      beam[count++] = transparent;
      code -= MAY_SKIP;
    }
    beam[count++] = code;

    let half = 0;
    for (; at < pixels.length; at++) {
      const pixel = pixels[at];
      const other = half ^ (BEAM * 2);
      let found = 0;
      for (let path = 0; path < count && found < BEAM; path++) {
        const string = beam[half + path];
        if (pixel >= MAY_SKIP && (beam[other + found] = children[placeOf(string, transparent)]) !== 0) found++;
        if ((beam[other + found] = children[placeOf(string, pixel & 255)]) !== 0) found++;
      }
      if (found === 0) break;
      half = other;
      count = found;
    }
    this.end = at;
    return beam[half];
  }

  private put(code: number, width: number): void {
    const { output, bitCount } = this;
    const at = bitCount >>> 3;
    const bits = code << (bitCount & 7);
    output[at] |= bits;
    output[at + 1] = bits >> 8;
    output[at + 2] = bits >> 16;
    this.bitCount += width;
  }
}

/** A picture uses some indexes far more than others, so this order keeps what is looked up in the processor's cache. */
function placeOf(code: number, index: number): number {
  return (index << 12) | code;
}
