import type { Pivot, Rect, Size } from '../../base/pixel-types.ts';
import type { Tag } from '../../base/play-order.ts';

/** Where one frame lies on a sheet, and where it goes in the picture. */
export interface Cell {
  /** Which of the sheets holds it. */
  sheet: number;
  /** Its pixels on the sheet, as stored. */
  region: Rect;
  /** How many quarter turns clockwise it is stored, up to 3. */
  turns?: number;
  /** Whether the stored pixels are to be mirrored, along the sheet's own axes. */
  flips?: { x: boolean; y: boolean };
  /** Gives the pixels of `region` that are its own, from that corner, where others are packed into it. */
  outline?: () => Path2D;
  /** The transparent pixels that were trimmed from its left and top. */
  left: number;
  top: number;
  /** Its size when upright and untrimmed. */
  size: Size;
  duration?: number;
  /** Further layers of the same frame, from the bottom up. */
  above?: Cell[];
  /** How it mixes with the layers below. */
  blend?: GlobalCompositeOperation;
}

/** The frames of a sprite animation, in the order of play. */
export interface Layout<C extends Cell = Cell> {
  cells: C[];
  tags: Tag[];
  pivot?: Pivot;
  warnings: string[];
}

interface Grid {
  columns: number;
  rows?: number;
  frameCount?: number;
  margin?: number;
  spacing?: number;
}

export function gridLayout(grid: Grid, sheet: Size): Layout {
  const { columns, rows = 1, frameCount = columns * rows, margin = 0, spacing = 0 } = grid;
  const stepX = (sheet.width - 2 * margin + spacing) / columns;
  const stepY = (sheet.height - 2 * margin + spacing) / rows;
  const width = Math.floor(stepX) - spacing;
  const height = Math.floor(stepY) - spacing;
  const misfit =
    `The ${sheet.width}×${sheet.height} sheet does not divide into ${columns}×${rows} cells. ` +
    'Check columns, rows, margin and spacing.';
  if (width < 1 || height < 1) throw new RangeError(misfit);

  // A sheet that was resized has cells of a fractional size. Rounding each position keeps them from drifting.
  const rects = Array.from({ length: frameCount }, (_, index) => ({
    x: margin + Math.round((index % columns) * stepX),
    y: margin + Math.round(Math.floor(index / columns) * stepY),
    width,
    height,
  }));
  return { ...rectsLayout(rects, sheet), warnings: stepX % 1 || stepY % 1 ? [misfit] : [] };
}

export function rectsLayout(rects: readonly Rect[], sheet: Size): Layout {
  const cells = rects.map((region, index) => {
    const overhang = describeOverhang(region, sheet);
    if (overhang) throw new RangeError(`rects[${index}] ${overhang}.`);
    return { sheet: 0, region, left: 0, top: 0, size: region };
  });
  return { cells, tags: [], warnings: [] };
}

/** The end of a sentence about a region that is not wholly on its sheet. Undefined if it is. */
export function describeOverhang({ x, y, width, height }: Rect, sheet: Size): string | undefined {
  if (x >= 0 && y >= 0 && x + width <= sheet.width && y + height <= sheet.height) return undefined;
  return `(${width}×${height} at ${x}, ${y}) lies outside the ${sheet.width}×${sheet.height} sheet`;
}
