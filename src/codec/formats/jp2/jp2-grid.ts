import { corrupt, unsupported } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

/** A rectangle by its edges. The right and bottom ones are outside it. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Component {
  bits: number;
  /** How many points of the grid lie between two samples. */
  stepX: number;
  stepY: number;
}

/** The reference grid of a codestream: where the picture and its tiles lie on it. */
export interface Grid extends Size {
  area: Area;
  firstTile: Area;
  tilesAcross: number;
  tileCount: number;
  components: Component[];
}

const MAX_COMPONENTS = 16;
/** Samples are worked on as 32-bit floats, and the transforms need a few bits to spare. */
const MAX_BITS = 20;
/** A codestream of this length holds the whole of its size segment. */
export const GRID_BYTES = 42 + 3 * MAX_COMPONENTS;

/** Reads the size segment that opens a codestream. */
export function readGrid(codestream: Uint8Array): Grid {
  const reader = new ByteReader(codestream, 'big');
  if (reader.u32() !== 0xff4fff51) throw corrupt('The JPEG 2000 codestream does not start with its size');
  reader.skip(4);
  const [right, bottom, left, top, tileWidth, tileHeight, tileLeft, tileTop] = Array.from({ length: 8 }, () =>
    reader.u32(),
  );
  const firstTile = { left: tileLeft, top: tileTop, right: tileLeft + tileWidth, bottom: tileTop + tileHeight };
  const count = reader.u16();
  if (count > MAX_COMPONENTS) throw unsupported(`This JPEG 2000 image has ${count} components`);
  const components = Array.from({ length: count }, () => {
    const [depth, stepX, stepY] = reader.take(3);
    const bits = (depth & 127) + 1;
    if (bits > MAX_BITS) throw unsupported(`This JPEG 2000 image has ${bits} bits a sample`);
    return { bits, stepX, stepY };
  });
  const area = { left, top, right, bottom };
  const shown = intersect(area, firstTile);
  const hasSamples = count > 0 && components.every(({ stepX, stepY }) => stepX * stepY > 0);
  if (!hasSamples || isEmpty(shown) || tileLeft > left || tileTop > top) {
    throw corrupt('The JPEG 2000 image has an impossible size');
  }
  const tilesAcross = Math.ceil((right - tileLeft) / tileWidth);
  const tileCount = tilesAcross * Math.ceil((bottom - tileTop) / tileHeight);
  return { ...sizeOf(area), area, firstTile, tilesAcross, tileCount, components };
}

export function tileArea({ area, firstTile, tilesAcross }: Grid, index: number): Area {
  const { width, height } = sizeOf(firstTile);
  const left = firstTile.left + (index % tilesAcross) * width;
  const top = firstTile.top + Math.floor(index / tilesAcross) * height;
  return intersect(area, { left, top, right: left + width, bottom: top + height });
}

export function sizeOf({ left, top, right, bottom }: Area): Size {
  return { width: right - left, height: bottom - top };
}

export function isEmpty({ left, top, right, bottom }: Area): boolean {
  return right <= left || bottom <= top;
}

export function intersect(a: Area, b: Area): Area {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** The samples of an area that are left when only every few are kept, starting from an offset. */
export function subsample(area: Area, stepX: number, stepY: number, offsetX = 0, offsetY = 0): Area {
  return {
    left: Math.ceil((area.left - offsetX) / stepX),
    top: Math.ceil((area.top - offsetY) / stepY),
    right: Math.ceil((area.right - offsetX) / stepX),
    bottom: Math.ceil((area.bottom - offsetY) / stepY),
  };
}

/** The columns and rows of the cells that an area touches, where cells are counted from the origin. */
export function cellsOver(area: Area, { width, height }: Size): Area {
  if (isEmpty(area)) return { left: 0, top: 0, right: 0, bottom: 0 };
  return { ...subsample(area, width, height), left: Math.floor(area.left / width), top: Math.floor(area.top / height) };
}

export function cellArea(column: number, row: number, { width, height }: Size): Area {
  return { left: column * width, top: row * height, right: (column + 1) * width, bottom: (row + 1) * height };
}
