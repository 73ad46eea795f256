import type { OpenContext } from '../../animation/animation.ts';
import { loadNamed, type NamingFile } from '../../fetching/named-urls.ts';
import { createImageFetcher, type FetchedImage } from '../../still/fetch-image.ts';
import { loadImage } from '../../still/load-image.ts';
import type { StillImage } from '../../still/still-image.ts';
import { SheetFiles } from './sheet-files.ts';

/** A sheet that the caller gives in place of the one at a URL. */
export interface GivenSheet {
  url: string;
  image: StillImage;
}

interface DecodedSheet {
  url: string;
  bitmap: ImageBitmap;
}

/** Lends out the sheets of a storyboard by turns, so that only one is ever decoded. */
export class Sheets {
  readonly #context: OpenContext;
  readonly #files: SheetFiles;
  readonly #given: GivenSheet | undefined;
  #decoded: DecodedSheet | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(storyboard: NamingFile, given: GivenSheet | undefined, context: OpenContext) {
    const { fetchOptions, limits } = context;
    const fetchImage = createImageFetcher();
    const fetchSheet = (url: string, signal: AbortSignal): Promise<FetchedImage> => {
      const load = (from: string, options?: RequestInit): Promise<FetchedImage> =>
        fetchImage(from, { signal, limits, fetchOptions: options });
      const isCallers = url === given?.image;
      return isCallers ? load(url, fetchOptions) : loadNamed(url, storyboard, fetchOptions, load);
    };
    this.#context = context;
    this.#given = given;
    this.#files = new SheetFiles(fetchSheet, context);
    context.signal.addEventListener('abort', () => {
      this.#files.close();
      this.release();
    });
  }

  /** The memory of the decoded sheet. */
  get bytes(): number {
    const { width = 0, height = 0 } = this.#decoded?.bitmap ?? {};
    return width * height * 4;
  }

  /** The sheet is valid until `work` settles. */
  async lend<Result>(url: string, signal: AbortSignal, work: (sheet: ImageBitmap) => Promise<Result>): Promise<Result> {
    this.#context.signal.throwIfAborted();
    const image = url === this.#given?.url ? this.#given.image : url;
    const file = typeof image === 'string' ? await this.#files.get(image, signal) : image;
    return this.#inTurn(async () => {
      signal.throwIfAborted();
      const sheet = await this.#decode(url, file).catch((error) => {
        // It may be a network's own page, in place of the image.
        if (typeof image === 'string') this.#files.forget(image);
        throw error;
      });
      return work(sheet);
    });
  }

  /** Frees the decoded sheet, once those who wait for one have had it. */
  release(): void {
    void this.#inTurn(async () => this.#hold(undefined));
  }

  #inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(task);
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  async #decode(url: string, file: StillImage): Promise<ImageBitmap> {
    if (this.#decoded?.url === url) return this.#decoded.bitmap;
    this.#hold(undefined);
    const { signal, limits } = this.#context;
    const bitmap = await loadImage(file, { signal, limits });
    this.#hold({ url, bitmap });
    return bitmap;
  }

  #hold(decoded: DecodedSheet | undefined): void {
    if (decoded === this.#decoded) return;
    this.#decoded?.bitmap.close();
    this.#decoded = decoded;
    // The budget is divided anew.
    this.#context.onChange();
  }
}
