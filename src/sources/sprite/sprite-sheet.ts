import type { Rect } from '../../base/pixel-types.ts';
import type { FileSource } from '../parts/source-types.ts';
import { checkDuration, plainFile, type FrameDuration, type StillImage } from '../parts/still-image.ts';

/** The parsed JSON of TexturePacker, Aseprite, PixiJS, Phaser or CreateJS. Its contents are checked when it is loaded. */
export interface Atlas {
  /** The frames, as a list, by name, or as a CreateJS grid. */
  frames?: object;
  /** In place of `frames`: several sheets, each with its own. */
  textures?: readonly object[];
  /** The frames of each tag. */
  animations?: object;
  /** The name of the image, Aseprite's tags, and the other files of a multipack. */
  meta?: object;
  /** The paths of a CreateJS atlas's sheets. */
  images?: readonly unknown[];
  /** A CreateJS atlas's frames per second. */
  framerate?: number;
}

/** Cells of one size, played row by row. */
export interface GridOptions {
  /** The sheet. */
  image: StillImage;
  /** Cells across. */
  columns: number;
  /** Cells down. Default 1. */
  rows?: number;
  /** How many cells hold a frame. Default all. */
  frameCount?: number;
  /** Pixels between the cells and each edge of the sheet. Default 0. */
  margin?: number;
  /** Pixels between cells. Default 0. */
  spacing?: number;
  /** Milliseconds for all frames, or for each. Default 100. */
  duration?: FrameDuration;
  /** Names for `segment` to play, each with its first and last frame: `{ walk: [0, 7] }`. */
  tags?: Readonly<Record<string, readonly number[]>>;
}

/** Rectangles, played in their order. */
export interface RectsOptions {
  /** The sheet. */
  image: StillImage;
  /** Where each frame lies on the sheet. */
  rects: readonly Rect[];
  /** Milliseconds for all frames, or for each. Default 100. */
  duration?: FrameDuration;
  /** Names for `segment` to play, each with its first and last frame: `{ walk: [0, 7] }`. */
  tags?: Readonly<Record<string, readonly number[]>>;
}

/** Frames that an atlas lists. */
export interface AtlasOptions {
  /** The URL or bytes of a JSON, Sparrow XML, libGDX or Cocos plist file, or the parsed JSON. */
  atlas: Atlas | FileSource;
  /** The sheet. Defaults to the image that the atlas names. */
  image?: StillImage;
  /** Milliseconds for all frames, or for each. Defaults to the atlas's own, or 100. */
  duration?: FrameDuration;
  /** Tags beside the atlas's own, each with its first and last frame. One of the same name replaces the atlas's. */
  tags?: Readonly<Record<string, readonly number[]>>;
}

/** A sheet, and where its frames lie: in a grid, in rectangles, or as an atlas says. */
export type SpriteSheetOptions = GridOptions | RectsOptions | AtlasOptions;

/** A source made by `spriteSheet`. */
export type SpriteSheet = SpriteSheetOptions & {
  /** Tells it from other sources. */
  readonly kind: 'sprite-sheet';
};

/**
 * Describes an animation whose frames lie on one image.
 * The result is plain data that compares by value, so it can be written inline in JSX.
 */
export function spriteSheet(options: SpriteSheetOptions): SpriteSheet {
  const given: Partial<GridOptions & RectsOptions & AtlasOptions> = options ?? {};
  const { atlas, rects, columns, rows = 1, margin = 0, spacing = 0, duration, tags } = given;
  if ([atlas, rects, columns].filter((layout) => layout !== undefined).length !== 1) {
    throw new TypeError('spriteSheet needs exactly one of columns, rects and atlas.');
  }
  const kind = 'sprite-sheet';

  if (atlas !== undefined) {
    checkDuration(duration);
    const image = given.image === undefined ? undefined : plainFile(given.image, 'image');
    return { kind, atlas: plainFile(atlas, 'atlas'), image, duration, tags };
  }

  const image = plainFile(given.image!, 'image');
  if (rects !== undefined) {
    if (!rects?.length || !rects.map) throw new TypeError('rects must list at least one { x, y, width, height }.');
    checkDuration(duration, rects.length);
    return { kind, image, rects: rects.map(plainRect), duration, tags };
  }

  checkWhole({ columns, rows }, 1);
  checkWhole({ margin, spacing }, 0);
  const { frameCount = columns! * rows } = given;
  checkWhole({ frameCount }, 1);
  if (frameCount > columns! * rows) {
    throw new RangeError(`frameCount is ${frameCount}, but the grid has only ${columns}×${rows} cells.`);
  }
  checkDuration(duration, frameCount);
  return { kind, image, columns: columns!, rows, frameCount, margin, spacing, duration, tags };
}

function plainRect({ x, y, width, height }: Rect, index: number): Rect {
  checkWhole({ x, y }, 0, `rects[${index}].`);
  checkWhole({ width, height }, 1, `rects[${index}].`);
  return { x, y, width, height };
}

function checkWhole(values: Record<string, number | undefined>, least: number, owner = ''): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isInteger(value) || value! < least) {
      throw new RangeError(`${owner}${name} must be a whole number, ${least} or more, not ${JSON.stringify(value)}.`);
    }
  }
}
