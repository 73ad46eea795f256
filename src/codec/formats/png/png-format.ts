import { corrupt } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import type { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { GRAY, GRAY_ALPHA, INDEXED, RGB, RGBA } from './png-chunks.ts';

/** How the pixels of all frames are stored. */
export interface PngFormat extends Size {
  colorType: number;
  /** Bits a sample. */
  depth: number;
  /** Samples a pixel. */
  channels: number;
  interlaced: boolean;
  /** Apple's CgBI variant: Deflate without the zlib header, and premultiplied BGRA. */
  apple: boolean;
  /** The data of the PLTE chunk. */
  palette?: Uint8Array;
  /** The data of the tRNS chunk. */
  transparency?: Uint8Array;
}

const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  [GRAY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  [GRAY_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
};

/** Reads an IHDR chunk. */
export function readFormat(data: ByteReader, apple: boolean): PngFormat {
  const width = data.u32();
  const height = data.u32();
  const [depth, colorType, compression, filtering, interlacing] = data.take(5);
  const type = COLOR_TYPES[colorType];
  if (width === 0 || height === 0) throw corrupt(`The PNG's size is ${width}×${height}`);
  if (!type?.depths.includes(depth)) throw corrupt(`PNG has no colour type ${colorType} with ${depth} bits`);
  if (compression !== 0 || filtering !== 0 || interlacing > 1)
    throw corrupt("The PNG's header names an unknown method");
  return { width, height, colorType, depth, channels: type.channels, interlaced: interlacing === 1, apple };
}

export function isOpaque({ colorType, transparency }: PngFormat): boolean {
  if (colorType === INDEXED) return transparency?.every((alpha) => alpha === 255) ?? true;
  return (colorType === GRAY || colorType === RGB) && !transparency;
}

/** A run of scanlines: the whole picture, or one of the seven grids of an interlaced one. */
export interface Pass {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
  columns: number;
  rows: number;
  /** The bytes of a scanline, with its filter byte. */
  stride: number;
}

const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function passesOf(format: PngFormat, { width, height }: Size): Pass[] {
  return (format.interlaced ? ADAM7 : WHOLE)
    .map(([left, top, stepX, stepY]) => {
      const columns = Math.ceil((width - left) / stepX);
      const rows = Math.ceil((height - top) / stepY);
      const stride = 1 + Math.ceil((columns * format.channels * format.depth) / 8);
      return { left, top, stepX, stepY, columns, rows, stride };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** What the data of a picture inflates to. */
export function inflatedSize(format: PngFormat, size: Size): number {
  return passesOf(format, size).reduce((bytes, { rows, stride }) => bytes + rows * stride, 0);
}
