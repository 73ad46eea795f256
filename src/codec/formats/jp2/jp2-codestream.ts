import { corrupt, unsupported } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

export const COMMENT = 0xff64;
export const START_OF_TILE = 0xff90;
const START_OF_DATA = 0xff93;
const END_OF_CODESTREAM = 0xffd9;
const HIGH_THROUGHPUT = 64;
const MAX_PROGRESSIONS = 32;

/** How one component is cut up and coded. */
export interface Style {
  levels: number;
  block: Size;
  /** The options of the block coder. */
  modes: number;
  reversible: boolean;
  /** For each resolution, from the lowest. */
  precincts: Size[];
}

export interface Quantization {
  guardBits: number;
  /** Whether the first step implies the others. */
  derived: boolean;
  /** For each band: five bits of exponent and eleven of mantissa. */
  steps: number[];
}

/** An order of packets, and the part of the tile that it covers. Ends are excluded. */
export interface Progression {
  order: number;
  layers: number;
  resolutions: [number, number];
  components: [number, number];
}

/** What a main or a tile header says. In the maps, a component's own entry outranks that of `ALL`. */
export interface Header {
  coding?: { order: number; layers: number; colorTransform: boolean };
  styles: Map<number, Style>;
  quantizations: Map<number, Quantization>;
  regionShifts: Map<number, number>;
  progressions: Progression[];
  comments: Uint8Array[];
}

export const ALL = -1;

export interface Codestream {
  main: Header;
  tiles: Map<number, { header: Header; parts: Uint8Array[] }>;
  /** Whether the tiles lead up to the end marker. */
  whole: boolean;
}

/** Reads the headers and finds each tile's data, as far as the bytes go. */
export function readCodestream(bytes: Uint8Array): Codestream {
  const codestream: Codestream = { main: createHeader(), tiles: new Map(), whole: false };
  const reader = new ByteReader(bytes, 'big', 2);
  let header = codestream.main;
  let part: { end: number; list: Uint8Array[] } | undefined;
  while (reader.has(2) && !codestream.whole) {
    const start = reader.position;
    const marker = reader.u16();
    if (marker === END_OF_CODESTREAM) {
      codestream.whole = true;
    } else if (marker === START_OF_DATA && part) {
      part.list.push(bytes.subarray(reader.position, part.end));
      reader.position = Math.max(reader.position, part.end);
      part = undefined;
    } else {
      const length = marker >= 0xff00 && reader.has(2) ? reader.u16() - 2 : -1;
      if (!reader.has(length)) break;
      const body = new ByteReader(reader.take(length), 'big');
      if (marker !== START_OF_TILE) {
        readSegment(marker, body, header);
        continue;
      }
      const [index, partLength] = [body.u16(), body.u32()];
      const tile = codestream.tiles.get(index) ?? { header: createHeader(), parts: [] };
      codestream.tiles.set(index, tile);
      header = tile.header;
      // A last part may leave its length open.
      part = { end: partLength > 0 ? start + partLength : bytes.length - 2, list: tile.parts };
    }
  }
  return codestream;
}

function createHeader(): Header {
  return { styles: new Map(), quantizations: new Map(), regionShifts: new Map(), progressions: [], comments: [] };
}

function readSegment(marker: number, body: ByteReader, header: Header): void {
  switch (marker) {
    case 0xff52: {
      const flags = body.u8();
      header.coding = { order: body.u8(), layers: body.u16(), colorTransform: body.u8() !== 0 };
      header.styles.set(ALL, readStyle(flags, body));
      break;
    }
    case 0xff53:
      header.styles.set(body.u8(), readStyle(body.u8(), body));
      break;
    case 0xff5c:
    case 0xff5d:
      header.quantizations.set(marker === 0xff5c ? ALL : body.u8(), readQuantization(body));
      break;
    case 0xff5e:
      header.regionShifts.set(body.u8(), body.u16() & 255);
      break;
    case 0xff5f:
      while (body.has(7) && header.progressions.length < MAX_PROGRESSIONS) {
        const [resolution, component, layers] = [body.u8(), body.u8(), body.u16()];
        const [lastResolution, lastComponent, order] = body.take(3);
        header.progressions.push({
          order,
          layers,
          resolutions: [resolution, lastResolution],
          components: [component, lastComponent || 256],
        });
      }
      break;
    case 0xff60:
    case 0xff61:
      throw unsupported('This JPEG 2000 image keeps its packet headers apart from their data');
    case COMMENT:
      if (body.u16() === 1) header.comments.push(body.bytes.subarray(2));
  }
}

function readStyle(flags: number, body: ByteReader): Style {
  const [levels, blockX, blockY, modes, wavelet] = body.take(5);
  if (modes & HIGH_THROUGHPUT) throw unsupported('This is a High-Throughput JPEG 2000 image');
  const precincts = Array.from({ length: levels + 1 }, () => {
    const exponents = flags & 1 ? body.u8() : 0xff;
    return { width: 1 << (exponents & 15), height: 1 << (exponents >> 4) };
  });
  if (levels > 32 || blockX + blockY > 8 || precincts.slice(1).some(({ width, height }) => width < 2 || height < 2)) {
    throw corrupt('The JPEG 2000 image has an impossible coding style');
  }
  return { levels, block: { width: 4 << blockX, height: 4 << blockY }, modes, reversible: wavelet === 1, precincts };
}

function readQuantization(body: ByteReader): Quantization {
  const flags = body.u8();
  const kind = flags & 31;
  const steps: number[] = [];
  while (body.has(1)) steps.push(kind === 0 ? (body.u8() >> 3) << 11 : body.u16());
  return { guardBits: flags >> 5, derived: kind === 1, steps };
}
