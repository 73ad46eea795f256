import type { Rect } from '../../base/pixel-types.ts';
import { withoutAbsent } from '../../base/without-absent.ts';
import type { FileSource } from '../animation/source-types.ts';
import { plainFile, type FrameDuration, type StillImage } from '../still/still-image.ts';

/** The parsed JSON of TexturePacker, Aseprite, PixiJS, Phaser or CreateJS. Its contents are checked when it is loaded. */
export interface Atlas {
  /**
   * The frames, as a list, by name, or as a CreateJS grid. Aseprite's frames play in the order of their numbers, even
   * if the keys were sorted. Parsing JSON keeps only one frame of each name. If names repeat, give the atlas's URL or
   * bytes, or export an Array.
   */
  frames?: object;
  /** In place of `frames`: several sheets, each with its own. */
  textures?: readonly object[];
  /**
   * The frames of each tag. In CreateJS, an animation's `speed` scales its frames' times. A frame that animations play
   * at different speeds gets a copy for each further speed, after the atlas's own frames, unless you give a `duration`.
   * An animation whose `next` is `false` plays once and stops. One whose `next` names another goes on with that, unless
   * you give a `loopCount`.
   */
  animations?: object;
  /**
   * The name of the image, Aseprite's tags, and the other files of a multipack.
   *
   * For a PixiJS multipack, give the first JSON file, whose `related_multi_packs` names the others. Up to 256 sheets
   * are fetched, and an animation that AssetPack has spread over them plays whole. If you give the atlas as data
   * together with `image`, only that file's frames play, with a warning.
   *
   * If an Aseprite sheet holds several files and does not say which one a tag belongs to, there is a warning.
   */
  meta?: object;
  /** The paths of a CreateJS atlas's sheets. Its frames line up on `regX` and `regY`. */
  images?: readonly unknown[];
  /** A CreateJS atlas's frames per second. */
  framerate?: number;
}

/** Cells of one size, played row by row. A sheet that does not divide into whole cells plays with a warning. */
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

/**
 * Frames that an atlas lists.
 *
 * A URL that the atlas names never gets the `method` or `body` of `fetchOptions`. It gets `headers` and `credentials`
 * only on the atlas's origin, which is the page's if the atlas is data. An atlas that is redirected to another origin
 * passes neither on. If you set `credentials`, an image on another origin gets no cookies, and so needs CORS headers. A
 * file that refuses the atlas's query is requested again without it. `integrity` checks only the atlas, or the sheet if
 * the atlas is data.
 */
export interface AtlasOptions {
  /**
   * The URL or bytes of a JSON, Sparrow XML, libGDX, Cocos plist or WebVTT file, or the parsed JSON. A string is
   * always a URL, so wrap a file's text as `new Blob([text])`, once and outside your component.
   *
   * A file must be UTF-8, or UTF-16 with a byte-order mark. JSON may have comments, trailing commas and numbers written
   * as strings. A frame that lies outside its sheet is an error that names the frame.
   *
   * The old and new libGDX formats are read, as are Cocos formats 0 to 3. Spine's `.atlas` file is in libGDX's format, so
   * it loads, but its frames are body parts. The code for Sparrow, libGDX, Cocos, CreateJS, WebVTT, polygons and
   * premultiplied alpha loads only when it is needed.
   *
   * A frame that is packed as a polygon shows the pixels whose centres lie in its triangles. Aseprite's blend mode
   * "addition" is drawn as a canvas's `lighter`, which can be too bright where a layer is translucent.
   *
   * In a WebVTT storyboard, a frame lasts from the start of its cue to the start of the next, and the first also covers
   * the time before it. A frame of another size than the rest is scaled to fit. The part of a region that lies outside
   * its sheet is transparent, and a region that misses the sheet gives a warning. If the first three sheets that are tried
   * all fail, the load fails.
   */
  atlas: Atlas | FileSource;
  /**
   * The sheet. Defaults to the image that the atlas names. Backslashes in that path count as slashes. If that image is
   * missing and one named after the atlas is used, there is a warning.
   */
  image?: StillImage;
  /** Milliseconds for all frames, or for each. Defaults to the atlas's own, or 100. */
  duration?: FrameDuration;
  /**
   * Tags beside the atlas's own, each with its first and last frame. One of the same name replaces the atlas's.
   *
   * An atlas with no tags of its own gets one for each set of frame names that differ only in a final number. `walk_0`,
   * `walk0001.png`, `walk/01` and `walk (2).png` all give `walk`, and folders are kept, as in `hero/walk`.
   *
   * If one of the atlas's tags lists missing frames, the rest play. If two have the same name, the first plays. Both
   * cases give a warning.
   */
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
 * Describes an animation whose frames lie on one image. The result is plain data that compares by value, so it can be
 * written inline in JSX. It never throws: a mistake fails the load. The error is a `TypeError` or a `RangeError`, as
 * for a tag that lies outside the frames.
 *
 * Frames are drawn straight from the sheet, so their number does not affect memory. Neighbouring cells do not bleed
 * into a scaled frame, even with no spacing. Frames share a box that fits them all. They line up on an
 * atlas's pivots, and otherwise sit at its top left.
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
