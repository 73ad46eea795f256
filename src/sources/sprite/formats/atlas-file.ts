import type { Pivot, Rect, Size } from '../../../base/pixel-types.ts';
import type { Tag } from '../../../base/play-order.ts';
import type { Cell } from '../layout.ts';
import { badAtlas, within } from './values.ts';

export interface AtlasCell extends Cell {
  name: string;
  /** From the top left of the upright, untrimmed frame, as the file gives it. */
  pivot?: Pivot;
  polygon?: ListedPolygon;
}

/** The shape that a frame was packed as, unchecked. Each list may be flat or nested. */
export interface ListedPolygon {
  /** The x and y of each corner, on the sheet. */
  corners: unknown[];
  /** Three places in `corners` for each triangle. */
  triangles: unknown[];
}

/** A tag as its file gives it. It may list frames that do not exist. */
export interface ListedTag extends Omit<Tag, 'frames'> {
  /** A number is a place among the file's cells. A name may lie in any file of a multipack. */
  frames: { from: number; to: number } | readonly (number | string)[];
  /** The time of each of its frames, where the format times tags and not frames. */
  duration?: number;
}

/** What one file says, in any format. A multipack has several. */
export interface AtlasFile {
  /** The path of each sheet, as the file gives it. */
  images: (string | undefined)[];
  /** The places in `images` of the sheets whose colours are multiplied by their alpha. */
  premultiplied?: number[];
  cells: AtlasCell[];
  /** Gives the cells in place of `cells`, where they depend on the sizes of the sheets. */
  cutCells?(sheets: readonly Size[]): AtlasCell[];
  /** Whether the cells are in the order of play. If not, they play by name. */
  ordered?: boolean;
  tags?: ListedTag[];
  /** The paths of the other files of a multipack. */
  related?: string[];
  warnings?: string[];
}

interface PackedFrame extends Partial<
  Pick<AtlasCell, 'sheet' | 'turns' | 'left' | 'top' | 'duration' | 'pivot' | 'polygon'>
> {
  /** Its place on the sheet, with the size that it has when upright. */
  rect: Rect;
  untrimmed?: Size;
  /** In place of `pivot`: the same point, in fractions of the untrimmed size. */
  anchor?: Pivot;
  /** Whether the upright, untrimmed frame is to be mirrored. */
  flipX?: boolean;
  flipY?: boolean;
}

/** Makes a cell of whole pixels from the numbers that most formats give. */
export function atlasCell(name: string, frame: PackedFrame): AtlasCell {
  const {
    rect,
    untrimmed,
    sheet = 0,
    turns = 0,
    duration,
    pivot,
    anchor,
    polygon,
    flipX = false,
    flipY = false,
  } = frame;
  const numbers = [rect.x, rect.y, rect.width, rect.height, frame.left ?? 0, frame.top ?? 0];
  // Adding 0 turns -0 into 0.
  const [x, y, width, height, trimX, trimY] = numbers.map((number) => Math.round(number) + 0);
  if (width < 0 || height < 0) throw badAtlas(`${within('frame', name)} the size is ${width}×${height}`);
  const fullWidth = Math.round(untrimmed?.width ?? 0) || Math.max(trimX + width, 0);
  const fullHeight = Math.round(untrimmed?.height ?? 0) || Math.max(trimY + height, 0);
  const left = flipX ? fullWidth - width - trimX : trimX;
  const top = flipY ? fullHeight - height - trimY : trimY;
  const isOnItsSide = turns % 2 === 1;
  const flips = isOnItsSide ? { x: flipY, y: flipX } : { x: flipX, y: flipY };
  return {
    name,
    sheet,
    region: isOnItsSide ? { x, y, width: height, height: width } : { x, y, width, height },
    turns,
    flips: flipX || flipY ? flips : undefined,
    left,
    top,
    size: { width: Math.max(fullWidth, left + width), height: Math.max(fullHeight, top + height) },
    duration,
    pivot: anchor ? { x: anchor.x * fullWidth, y: anchor.y * fullHeight } : pivot,
    polygon,
  };
}
