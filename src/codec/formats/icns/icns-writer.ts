import { concatBytes } from '../../../base/concat-bytes.ts';
import type { Pixels, Size } from '../../../base/pixel-types.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { packBytes, u32 } from '../../parts/bytes/pack-bytes.ts';
import { checkNewSize, encodeIconPng } from '../ico/icon-writing.ts';
import { bareType, ELEMENT_HEADER_BYTES } from './icns-types.ts';

/** By side. The three smallest are bare pixels, which every version of macOS reads, and the others PNG. */
const TYPES: Record<number, string> = {
  16: 'is32',
  32: 'il32',
  48: 'ih32',
  64: 'ic12',
  128: 'ic07',
  256: 'ic08',
  512: 'ic09',
  1024: 'ic10',
};
const LONGEST_LITERAL = 128;

/** Writes each frame as one size of an Apple icon. */
export const createIcnsWriter: CreateWriter = (context) => {
  const sizes: Size[] = [];
  const elements: Uint8Array[] = [];
  return {
    async add(frame) {
      const { width, height } = frame;
      const type = TYPES[width];
      if (!type || height !== width) {
        const sides = Object.keys(TYPES).join(', ');
        throw new RangeError(
          `ICNS pictures are squares with a side of ${sides}; not ${width}×${height}. Resize it first.`,
        );
      }
      checkNewSize(sizes, frame);
      sizes.push({ width, height });
      const mask = bareType(type)?.mask;
      if (mask) elements.push(element(type, packColors(frame)), element(mask, plane(frame, 3)));
      else elements.push(element(type, await encodeIconPng(context, frame)));
    },
    finish: () => context.write(element('icns', concatBytes(elements))),
  };
};

function element(type: string, contents: Uint8Array): Uint8Array {
  return packBytes('big', type, u32(ELEMENT_HEADER_BYTES + contents.length), contents);
}

function plane({ data }: Pixels, channel: number): Uint8Array {
  return new Uint8Array(data.length / 4).map((_, at) => data[at * 4 + channel]);
}

/** Literal runs only: the pictures are tiny, and each has a whole number of the longest run. */
function packColors(pixels: Pixels): Uint8Array {
  const planes = concatBytes([0, 1, 2].map((channel) => plane(pixels, channel)));
  const parts: Uint8Array[] = [];
  for (let at = 0; at < planes.length; at += LONGEST_LITERAL) {
    parts.push(Uint8Array.of(LONGEST_LITERAL - 1), planes.subarray(at, at + LONGEST_LITERAL));
  }
  return concatBytes(parts);
}
