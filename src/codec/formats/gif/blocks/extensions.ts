import type { Dispose } from '../../../../base/image-types.ts';

// Each function takes an extension's whole chain of sub-blocks, with its length bytes.

/** What a graphic control extension says about the next image. */
export interface Control {
  storedDuration: number;
  dispose: Dispose;
  /** The transparent index, or -1. */
  transparent: number;
}

export const NO_CONTROL: Control = { storedDuration: 0, dispose: 'none', transparent: -1 };

/** Browsers read the undefined method 4 as 3, and 5 to 7 as "keep". */
const DISPOSALS: Dispose[] = ['none', 'none', 'background', 'previous', 'previous', 'none', 'none', 'none'];

export function readControl(blocks: Uint8Array): Control | undefined {
  const [size, flags] = blocks;
  if (size < 4) return;
  const storedDuration = u16(blocks, 2) * 10;
  return { storedDuration, dispose: DISPOSALS[(flags >> 2) & 7], transparent: flags & 1 ? blocks[4] : -1 };
}

/** The total number of plays, if this application extension is a loop block. */
export function readLoopCount(blocks: Uint8Array): number | undefined {
  const [name = [], ...data] = splitBlocks(blocks);
  const application = String.fromCharCode(...name);
  if (application !== 'NETSCAPE2.0' && application !== 'ANIMEXTS1.0') return;
  const loop = data.find((block) => block.length >= 3 && (block[0] & 7) === 1);
  const repeats = loop && u16(loop, 1);
  return repeats && repeats + 1;
}

export function splitBlocks(blocks: Uint8Array): Uint8Array[] {
  const parts = [];
  for (let at = 0; blocks[at] > 0; at += blocks[at] + 1) parts.push(blocks.subarray(at + 1, at + 1 + blocks[at]));
  return parts;
}

/** GIF's numbers are little-endian. */
export function u16(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}
