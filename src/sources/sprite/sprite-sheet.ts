import type { Rect } from '../../base/pixel-types.ts';
import { withoutAbsent } from '../../base/without-absent.ts';
import type { FileSource } from '../animation/source-types.ts';
import { plainFile, type FrameDuration, type StillImage } from '../still/still-image.ts';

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
  /** @internal Where the paths count from in an atlas that has no folder of its own. */
  readonly base?: string;
};

/**
 * Describes an animation whose frames lie on one image.
 * The result is plain data that compares by value, so it can be written inline in JSX. It never throws: a mistake fails
 * the load.
 */
export function spriteSheet(options: SpriteSheetOptions): SpriteSheet {
  const given: Partial<GridOptions & RectsOptions & AtlasOptions> = options ?? {};
  const { image, atlas, rects, columns, rows, frameCount, margin, spacing, duration, tags } = given;
  const sheet = {
    kind: 'sprite-sheet',
    image: plainFile(image),
    atlas: plainFile(atlas),
    rects: Array.isArray(rects) ? rects.map(plainRect) : rects,
    ...{ columns, rows, frameCount, margin, spacing, duration, tags },
  };
  return withoutAbsent(sheet) as SpriteSheet;
}

/** A `DOMRect` neither compares by value nor can be sent. */
function plainRect(rect: Partial<Rect> | undefined): Partial<Rect> {
  const { x, y, width, height } = rect ?? {};
  return { x, y, width, height };
}
