import { corrupt } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ALL, type Header, type Quantization, type Style } from './jp2-codestream.ts';
import { type Area, cellArea, cellsOver, type Component, intersect, sizeOf, subsample } from './jp2-grid.ts';

// A tile's component is split into resolutions, those into bands, and the bands into precincts of code blocks.

export interface TileComponent extends Component {
  area: Area;
  style: Style;
  regionShift: number;
  resolutions: Resolution[];
}

export interface Resolution {
  area: Area;
  bands: Band[];
}

export interface Band {
  area: Area;
  /** 1 where the band holds the high frequencies of that direction. */
  highX: number;
  highY: number;
  bitPlanes: number;
  /** The value of one unit of a coefficient. */
  step: number;
  /** Those that packets have given data to. */
  blocks: CodeBlock[];
}

export interface CodeBlock {
  area: Area;
  emptyPlanes: number;
  /** Bits in the length of its next piece of data. */
  lengthBits: number;
  passes: number;
  /** Runs of passes that are each coded as one stream. */
  segments: { passes: number; pieces: Uint8Array[] }[];
}

export interface Precinct {
  component: number;
  resolution: number;
  /** Its place on the reference grid, for orders that go by position. */
  x: number;
  y: number;
  /** What it covers in each band of its resolution. */
  cell: Area;
  /** The layers read so far. */
  layer: number;
}

export function layOutComponent(component: Component, index: number, tile: Area, headers: Header[]): TileComponent {
  const find = <T>(table: (header: Header) => Map<number, T>) =>
    headers.map((header) => table(header).get(index) ?? table(header).get(ALL)).find((entry) => entry !== undefined);
  const style = find((header) => header.styles);
  const quantization = find((header) => header.quantizations);
  if (!style || !quantization) throw corrupt('The JPEG 2000 image does not say how it is coded');
  const regionShift = find((header) => header.regionShifts) ?? 0;
  const area = subsample(tile, component.stepX, component.stepY);

  const resolutions = style.precincts.map((_, level) => {
    const scale = 2 ** (style.levels - level);
    const own = subsample(area, scale, scale);
    const bands = (level === 0 ? [0] : [1, 2, 3]).map((kind) => {
      const [highX, highY] = [kind & 1, kind >> 1];
      const { exponent, mantissa } = stepOf(quantization, level, kind);
      return {
        area: level === 0 ? own : subsample(own, 2, 2, highX, highY),
        highX,
        highY,
        bitPlanes: quantization.guardBits + exponent - 1 + regionShift,
        step: style.reversible ? 1 : 2 ** (component.bits + highX + highY - exponent) * mantissa,
        blocks: [],
      };
    });
    return { area: own, bands };
  });
  return { ...component, area, style, regionShift, resolutions };
}

/** Lists the precincts by resolution, then component, then position. Refuses more than `most`. */
export function listPrecincts(components: TileComponent[], tile: Area, most: number): Precinct[] {
  const precincts: Precinct[] = [];
  components.forEach(({ style, resolutions, stepX, stepY }, component) => {
    resolutions.forEach(({ area }, resolution) => {
      const size = style.precincts[resolution];
      const inBand: Size = resolution === 0 ? size : { width: size.width / 2, height: size.height / 2 };
      const scale = 2 ** (style.levels - resolution);
      const cells = cellsOver(area, size);
      if (precincts.length + countOf(cells) > most) throw corrupt('The JPEG 2000 image has more precincts than data');
      for (let row = cells.top; row < cells.bottom; row++) {
        for (let column = cells.left; column < cells.right; column++) {
          const x = Math.max(tile.left, column * size.width * scale * stepX);
          const y = Math.max(tile.top, row * size.height * scale * stepY);
          precincts.push({ component, resolution, x, y, cell: cellArea(column, row, inBand), layer: 0 });
        }
      }
    });
  });
  return precincts.sort((a, b) => a.resolution - b.resolution);
}

export function countOf(area: Area): number {
  const { width, height } = sizeOf(area);
  return width * height;
}

/** How a precinct's part of a band is cut into code blocks. */
export function blockGrid(band: Band, precinct: Precinct, style: Style): Size & { areaOf(x: number, y: number): Area } {
  const area = intersect(band.area, precinct.cell);
  const cells = cellsOver(area, style.block);
  return { ...sizeOf(cells), areaOf: (x, y) => intersect(area, cellArea(cells.left + x, cells.top + y, style.block)) };
}

function stepOf({ derived, steps }: Quantization, level: number, kind: number) {
  const coarser = Math.max(level - 1, 0);
  const stored = steps[derived ? 0 : coarser * 3 + kind];
  if (stored === undefined) throw corrupt('A band of the JPEG 2000 image has no step size');
  return { exponent: (stored >> 11) - (derived ? coarser : 0), mantissa: 1 + (stored & 2047) / 2048 };
}
