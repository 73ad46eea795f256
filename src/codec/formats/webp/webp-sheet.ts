import type { Rect, Size } from '../../../base/pixel-types.ts';
import {
  type Bitstream,
  bitstreamParts,
  chunkParts,
  extendedHeader,
  HAS_ALPHA,
  IS_ANIMATED,
  joinFile,
  littleEndian,
  OVERWRITES,
} from './webp-chunks.ts';

/** An animation whose last frame shows several patches, one below the other. */
export interface Sheet {
  file: Uint8Array;
  rects: Rect[];
}

/** The size of the sheet that holds these patches. A frame can start only on an even row. */
export function sheetSize(patches: Size[]): Size {
  return {
    width: Math.max(...patches.map(({ width }) => width)),
    height: patches.reduce((sum, { height }) => sum + height + (height % 2), 0),
  };
}

/** Starting a decoder costs the browser more than a small patch does, so one decoder is given several. */
export function buildSheet(bytes: Uint8Array, bitstreams: Bitstream[]): Sheet {
  const rects = bitstreams.map(({ width, height }, at) => {
    return { x: 0, y: sheetSize(bitstreams.slice(0, at)).height, width, height };
  });
  const frames = rects.flatMap(({ y, width, height }, at) => {
    const fields = [0, y / 2, width - 1, height - 1, 0].flatMap((field) => littleEndian(field, 3));
    return chunkParts('ANMF', [...fields, OVERWRITES], ...bitstreamParts(bytes, bitstreams[at]));
  });
  const header = extendedHeader(sheetSize(bitstreams), HAS_ALPHA | IS_ANIMATED);
  return { file: joinFile([...header, ...chunkParts('ANIM', new Uint8Array(6)), ...frames]), rects };
}
