import { ImageError } from '../../../base/image-error.ts';
import { checkPixelLimit, resolveLimits } from '../../../base/limits.ts';
import type { Size } from '../../../base/pixel-types.ts';
import type { Animation, AnimationInfo, FrameRequest, OpenContext, Picture } from '../../animation/animation.ts';
import { withGivenTags } from '../../animation/given-tags.ts';
import { nearestFrame } from '../../animation/nearest-frame.ts';
import type { NamingFile } from '../../fetching/named-urls.ts';
import { checkDuration, durationOf } from '../../still/still-image.ts';
import type { AtlasOptions } from '../sprite-sheet.ts';
import { cutTile } from './cut-tile.ts';
import { badLine, describeLine } from './line.ts';
import { LostSheets } from './lost-sheets.ts';
import { durationsOf, readCues, type Cue } from './read-cues.ts';
import { Sheets } from './sheets.ts';
import { pixelsOf } from './tile.ts';

/** If this many sheets fail before any has loaded, the rest are taken to be missing too. */
const MOST_TRIES = 3;

interface PlacedCue extends Cue {
  /** The absolute URL of its sheet. */
  url: string;
}

/** Opens a WebVTT storyboard. It loads a sheet only if the cues do not tell the size of the frames. */
export async function openStoryboard(
  text: string,
  file: NamingFile,
  options: AtlasOptions,
  context: OpenContext,
): Promise<Animation> {
  context.signal.throwIfAborted();
  const cues = readCues(text, resolveLimits(context.limits)).map((cue) => place(cue, file));
  const storyboard = new Storyboard(cues, file, options, context);
  await storyboard.measure();
  return storyboard;
}

function place(cue: Cue, { base }: NamingFile): PlacedCue {
  try {
    return { ...cue, url: new URL(cue.path, base).href };
  } catch {
    throw badLine(cue.line, 'is not a valid URL');
  }
}

/** Cuts each frame out of its sheet, so that the cache can keep the frame and let the sheet go. */
class Storyboard implements Animation {
  info: AnimationInfo;
  readonly scalable = true;
  readonly standIn = nearestFrame;
  readonly #cues: readonly PlacedCue[];
  readonly #context: OpenContext;
  readonly #sheets: Sheets;
  readonly #lost: LostSheets;
  /** For each sheet, the warning about one cue that misses it. */
  readonly #misses = new Map<string, string>();
  #hasLoadedSheet = false;

  constructor(cues: PlacedCue[], file: NamingFile, { image, duration, tags }: AtlasOptions, context: OpenContext) {
    checkDuration(duration, cues.length);
    this.info = {
      width: 0,
      height: 0,
      durations: durationsOf(cues).map((own, index) => durationOf(duration, index, own)),
      loopCount: 0,
      complete: true,
      tags: withGivenTags([], tags, cues.length),
    };
    this.#cues = cues;
    this.#context = context;
    this.#sheets = new Sheets(file, image ? { url: cues[0].url, image } : undefined, context);
    this.#lost = new LostSheets(context);
  }

  get sheetBytes(): number {
    return this.#sheets.bytes;
  }

  /** Finds the size that holds every region in pixels, or else that of a tile on the first sheet that loads. */
  async measure(): Promise<void> {
    const inPixels = this.#cues.filter(({ unit }) => unit === 'pixel');
    const sizes = inPixels.length > 0 ? inPixels.map(({ region }) => region) : [await this.#loadAnyTile()];
    const longest = (side: keyof Size): number => sizes.reduce((most, size) => Math.max(most, size[side]), 1);
    this.info = { ...this.info, width: Math.round(longest('width')), height: Math.round(longest('height')) };
    checkPixelLimit(resolveLimits(this.#context.limits), this.info, "The storyboard's largest frame");
  }

  async request(request: FrameRequest): Promise<void> {
    const urls = new Set(request.indexes.map((index) => this.#cues[index].url));
    await Promise.all([...urls].map((url) => this.#deliverFrom(url, request)));
  }

  rest(): void {
    this.#sheets.release();
  }

  /** Serves the part of a request that lies on one sheet. */
  async #deliverFrom(url: string, { indexes, size, signal, deliver }: FrameRequest): Promise<void> {
    const onSheet = indexes.filter((index) => this.#cues[index].url === url);
    const hasDelivered = await this.#withSheet(url, signal, async (sheet) => {
      for (const index of onSheet) {
        signal.throwIfAborted();
        deliver(index, await this.#cut(this.#cues[index], sheet, size));
      }
      return true;
    });
    if (hasDelivered) return;
    if (!this.#hasLoadedSheet) await this.#loadAnyTile();
    for (const index of onSheet)
      deliver(
        index,
        emptyPicture(size, () => this.#lost.mayTry(url)),
      );
  }

  #cut(cue: PlacedCue, sheet: ImageBitmap, size: Size): Promise<Picture> {
    const region = pixelsOf(cue, sheet);
    const missesSheet = region.x >= sheet.width || region.y >= sheet.height;
    if (missesSheet && !this.#misses.has(cue.url)) {
      this.#misses.set(cue.url, `${describeLine(cue.line)} lies outside its ${sheet.width}×${sheet.height} sheet.`);
      this.#report();
    }
    return cutTile(sheet, region, this.info, size);
  }

  /** Gives the size of a tile on one of the first sheets. Throws the first failure if none of them loads. */
  async #loadAnyTile(): Promise<Size> {
    const tried = new Set<string>();
    for (const cue of this.#cues) {
      if (tried.has(cue.url)) continue;
      const size = await this.#withSheet(cue.url, this.#context.signal, async (sheet) => pixelsOf(cue, sheet));
      if (size) return size;
      if (tried.add(cue.url).size === MOST_TRIES) break;
    }
    throw this.#lost.errors[0];
  }

  /** Gives nothing if the sheet is lost. */
  async #withSheet<Result>(
    url: string,
    signal: AbortSignal,
    work: (sheet: ImageBitmap) => Promise<Result>,
  ): Promise<Result | undefined> {
    if (!this.#lost.mayTry(url)) return;
    try {
      return await this.#sheets.lend(url, signal, (sheet) => {
        this.#hasLoadedSheet = true;
        // What is made from the frames, such as a thumbnail, takes a new list as the sign that they have changed.
        if (this.#lost.delete(url)) this.#report([...this.info.durations]);
        return work(sheet);
      });
    } catch (error) {
      this.#context.signal.throwIfAborted();
      if (!(error instanceof ImageError) || error.code === 'limit') throw error;
      const { line } = this.#cues.find((cue) => cue.url === url)!;
      const message = `${describeLine(line)} names a sheet that failed to load. ${error.message}`;
      this.#lost.add(url, new ImageError(error.code, message, { cause: error }));
      this.#report();
    }
  }

  #report(durations = this.info.durations): void {
    const warnings = [...this.#lost.errors.map(({ message }) => message), ...this.#misses.values()];
    this.info = { ...this.info, durations, warnings };
    this.#context.onChange();
  }
}

/** A picture from another minute of the video would mislead, so a lost sheet has none. */
function emptyPicture({ width, height }: Size, isOutdated: () => boolean): Picture {
  return {
    width,
    height,
    bytes: 0,
    get isOutdated() {
      return isOutdated();
    },
    draw() {},
    close() {},
  };
}
