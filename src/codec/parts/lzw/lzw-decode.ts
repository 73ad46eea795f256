import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import { resolveLimits } from '../../../base/limits.ts';
import { type LzwDialect, type LzwOptions, MAX_CODE_BITS, resolveDialect, TABLE_SIZE } from './lzw-options.ts';

/**
 * Decompresses an LZW stream. One that lacks its end code gives what it holds.
 * Throws an `ImageError`: `'corrupt'` for an impossible code, `'limit'` past `maxBytes`.
 */
export function lzwDecode(bytes: Uint8Array, options: LzwOptions): Uint8Array<ArrayBuffer> {
  const dialect = resolveDialect(bytes, options, [1, 11]);
  const { maxBytes = resolveLimits().maxBytes } = options;
  if (!(maxBytes >= 0)) throw new RangeError(`maxBytes must be 0 or more, not ${maxBytes}.`);
  const { output, stop } = expandLzw(bytes, options.variant === 'tiff' ? tiffDialect(bytes) : dialect, maxBytes);
  if (stop === 'bad-code') throw corrupt(`The LZW data has an impossible code after ${output.length} bytes of output`);
  if (stop === 'full') {
    throw new ImageError(
      'limit',
      `The LZW data expands past the limit of ${maxBytes} bytes. Raise maxBytes if you trust this data.`,
    );
  }
  return output.slice();
}

/** @internal Old TIFF writers packed codes as GIF does, which shows in the clear code that opens a strip. */
export function tiffDialect(bytes: Uint8Array): LzwDialect {
  const old = bytes[0] === 0 && (bytes[1] & 1) === 1;
  return { literalBits: 8, highBitFirst: !old, early: old ? 0 : 1 };
}

/** @internal Decodes up to `maxBytes`, and says why it stopped. For readers, which keep what comes before damage. */
export function expandLzw(
  bytes: Uint8Array,
  { literalBits, highBitFirst, early }: LzwDialect,
  maxBytes: number,
): { output: Uint8Array<ArrayBuffer>; stop: 'end' | 'full' | 'bad-code' } {
  const clearCode = 1 << literalBits;
  const endCode = clearCode + 1;
  // An entry is a run of earlier output, so there are no prefix chains to walk.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint16Array(TABLE_SIZE);
  let output = new Uint8Array(Math.min(maxBytes, bytes.length * 4 + TABLE_SIZE));
  let written = 0;
  let previousLength = 0;
  let nextCode = endCode + 1;
  let width = literalBits + 1;
  let bits = 0;
  let bitCount = 0;
  let stop: 'end' | 'full' | 'bad-code' = 'end';

  for (let at = 0; stop === 'end';) {
    for (; bitCount < width && at < bytes.length; bitCount += 8) {
      bits = highBitFirst ? (bits << 8) | bytes[at++] : bits | (bytes[at++] << bitCount);
    }
    if (bitCount < width) break;
    bitCount -= width;
    const code = (highBitFirst ? bits >>> bitCount : bits) & ((1 << width) - 1);
    if (!highBitFirst) bits >>>= width;

    if (code === endCode) break;
    if (code === clearCode) {
      nextCode = endCode + 1;
      width = literalBits + 1;
      previousLength = 0;
      continue;
    }
    if (previousLength > 0 && nextCode < TABLE_SIZE) {
      starts[nextCode] = written - previousLength;
      lengths[nextCode++] = previousLength + 1;
    }
    if (code >= nextCode) {
      stop = 'bad-code';
      break;
    }
    if (nextCode + early >= 1 << width && width < MAX_CODE_BITS) width++;

    previousLength = code < clearCode ? 1 : lengths[code];
    let end = written + previousLength;
    if (end > output.length) {
      const larger = new Uint8Array(Math.min(maxBytes, end * 2));
      larger.set(output);
      output = larger;
      if (end > output.length) [end, stop] = [output.length, 'full'];
    }
    if (code > clearCode) for (let from = starts[code]; written < end;) output[written++] = output[from++];
    else if (written < end) output[written++] = code;
  }
  return { output: output.subarray(0, written), stop };
}
