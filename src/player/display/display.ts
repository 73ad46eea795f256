import { lazyCode, type LazyCode } from '../../base/load-code.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { DrawingContext, Picture } from '../../sources/parts/animation.ts';
import type { Loading } from '../options.ts';
import type { AttachOptions, AttachedCanvas } from './attached-canvas.ts';
import type { SizedPicture } from './canvas-buffer.ts';
import type { WatchCanvas } from './canvas-watcher.ts';
import type { Poster, PosterRequest } from './poster.ts';
import type { MakePreview, Preview } from './preview.ts';

/** What a display is asked to show. */
export interface Content {
  /** The frame. Without one, a poster or a preview shows. */
  readonly picture: Picture | undefined;
  /** The source's own size, once that is known. */
  readonly size: Size | undefined;
  /** The source's pixels for each CSS pixel. */
  readonly scale: number;
  /** Set while the first frame is still downloading. */
  readonly makePreview: MakePreview | undefined;
  /** Whether a frame is on its way. */
  readonly isLoading: boolean;
}

interface Attachment {
  element: HTMLCanvasElement;
  options: AttachOptions;
  /** Made once its code has loaded. */
  canvas?: AttachedCanvas;
}

type CanvasCode = LazyCode<{ AttachedCanvas: typeof AttachedCanvas; Preview: typeof Preview }>;

const SOONEST_FIRST: readonly Loading[] = ['eager', 'lazy', 'on-play'];

const posterCode = /* @__PURE__ */ lazyCode(() => import('./poster.ts'));

/** The canvases of one player: paints them all, and sums up whether and how large they are seen. */
export class Display {
  readonly #attachments = new Set<Attachment>();
  readonly #code: CanvasCode;
  readonly #watchCanvas: WatchCanvas | undefined;
  readonly #onChange: () => void;
  #posterRequest: PosterRequest | undefined;
  #poster: Poster | undefined;
  #preview: Preview | undefined;
  #shown: SizedPicture | undefined;
  /** Those of the attachments, as a list. */
  #canvases: AttachedCanvas[] = [];
  #loading: Loading = 'eager';
  #hasCodeFailed = false;
  /** Set once the picture is drawn somewhere whose size is unknown. */
  #needsFullSize = false;

  constructor(code: CanvasCode, onChange: () => void, watchCanvas?: WatchCanvas) {
    this.#code = code;
    this.#watchCanvas = watchCanvas;
    this.#onChange = onChange;
  }

  /** With no canvas, a player is on screen. */
  get isOffscreen(): boolean {
    return this.#canvases.length > 0 && !this.#canvases.some((canvas) => canvas.isVisible);
  }

  get canvases(): readonly AttachedCanvas[] {
    return this.#canvases;
  }

  get elements(): HTMLCanvasElement[] {
    return [...this.#attachments].map(({ element }) => element);
  }

  /** When the most eager canvas wants the source. */
  get loading(): Loading {
    return this.#loading;
  }

  get hasPoster(): boolean {
    return !!this.#posterRequest;
  }

  /** Device pixels for each pixel of the source, on the largest canvas, once that is known. */
  get zoom(): number | undefined {
    if (this.#needsFullSize || this.#attachments.size === 0) return 1;
    return this.#canvases.reduce((largest, canvas) => Math.max(largest, canvas.zoom), 0) || undefined;
  }

  /** The full size of what is shown. */
  get sourceSize(): Size | undefined {
    return this.#shown;
  }

  /** If no canvas is near the screen, a change is reported once one is. */
  checkNearness(): boolean {
    // If nobody can tell, the load goes ahead, and reports the missing code.
    return this.#hasCodeFailed || this.#canvases.some((canvas) => canvas.checkNearness());
  }

  /** Catches up with canvases that are new or have moved. */
  followCanvases(): void {
    const code = this.#code.loaded;
    if (!code) return;
    this.#canvases = [...this.#attachments].map((attachment) => {
      const { element, options } = attachment;
      return (attachment.canvas ??= new code.AttachedCanvas(element, options, this.#onChange, this.#watchCanvas));
    });
    for (const canvas of this.#canvases) canvas.followMove();
  }

  attach(element: HTMLCanvasElement, options: AttachOptions): () => void {
    const attachment: Attachment = { element, options };
    this.#attachments.add(attachment);
    this.#chooseLoading();
    if (!this.#code.loaded) void this.#loadCode();
    return () => {
      if (this.#detach(attachment)) this.#onChange();
    };
  }

  detachAll(): void {
    for (const attachment of this.#attachments) this.#detach(attachment);
  }

  setPoster(request: PosterRequest | undefined): void {
    this.#posterRequest = request;
    this.#poster?.close();
    this.#poster = undefined;
    // Without its code, a poster is only the canvas's background.
    if (request && !posterCode.loaded)
      posterCode.load().then(
        () => this.#onChange(),
        () => {},
      );
  }

  /** A poster is not fetched until this is called, so that a lazy view can put it off. */
  loadPoster(fetchOptions: RequestInit | undefined): void {
    const code = posterCode.loaded;
    if (!code || !this.#posterRequest) return;
    this.#poster ??= new code.Poster(this.#posterRequest, fetchOptions, this.#onChange);
  }

  /** Call when more of the file has arrived. */
  previewOutdated(): void {
    this.#preview?.renew();
  }

  sourceChanged(): void {
    this.#dropPreview();
    for (const canvas of this.#canvases) canvas.forgetNearness();
  }

  /** Says whether the picture has changed. */
  show(content: Content, isPlaying: boolean): boolean {
    const before = this.#shown?.picture;
    if (!content.isLoading) this.#dropPreview();
    const picture = content.picture ?? this.#placeholder(content);
    this.#shown = picture && sized(picture, content);
    // What another player left on a canvas stays until this one is ready, as its own last picture would.
    const keepsPixels = content.isLoading && !this.hasPoster;
    for (const canvas of this.#canvases) {
      if (this.#shown) canvas.paint(this.#shown, isPlaying);
      else if (!keepsPixels) canvas.showNothing();
      else canvas.expect(content.size);
    }
    return picture !== before;
  }

  /** Draws the picture into a caller's context. From then on, frames are kept at full size. */
  draw(context: DrawingContext, x: number, y: number, width: number, height: number): void {
    this.#shown?.picture.draw(context, x, y, width, height);
    if (this.#needsFullSize) return;
    this.#needsFullSize = true;
    this.#onChange();
  }

  #placeholder({ makePreview }: Content): Picture | undefined {
    if (this.hasPoster) return this.#poster?.picture;
    const code = this.#code.loaded;
    if (makePreview && code) this.#preview ??= new code.Preview(makePreview, this.#onChange);
    return this.#preview?.picture;
  }

  /** The wish of the last canvas outlasts it, or its going would start the download. */
  #chooseLoading(): void {
    const wishes = [...this.#attachments].map(({ options }) => options.loading ?? 'eager');
    this.#loading = SOONEST_FIRST.find((loading) => wishes.includes(loading)) ?? this.#loading;
  }

  #dropPreview(): void {
    this.#preview?.close();
    this.#preview = undefined;
  }

  async #loadCode(): Promise<void> {
    this.#hasCodeFailed = await this.#code.load().then(
      () => false,
      () => true,
    );
    this.#onChange();
  }

  /** Says whether it was still attached. */
  #detach(attachment: Attachment): boolean {
    if (!this.#attachments.delete(attachment)) return false;
    attachment.canvas?.detach();
    this.#chooseLoading();
    this.#canvases = this.#canvases.filter((canvas) => canvas !== attachment.canvas);
    return true;
  }
}

function sized(picture: Picture, { size, scale }: Content): SizedPicture {
  const { width, height } = size ?? picture;
  return { picture, width, height, scale };
}
