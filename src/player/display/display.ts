import type { Size } from '../../base/pixel-types.ts';
import type { DrawingContext, Picture } from '../../sources/animation/animation.ts';
import type { Loading } from '../options.ts';
import { AttachedCanvas, type AttachOptions } from './attached-canvas.ts';
import type { SizedPicture } from './canvas-buffer.ts';
import type { WatchCanvas } from './canvas-watcher.ts';
import { Preview, type MakePreview } from './preview.ts';

/** What a display is asked to show. */
export interface Content {
  /** The frame. Without one, a placeholder or a preview shows. */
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

/** A picture to show until the first frame is ready, such as a poster. */
export interface Placeholder {
  readonly picture: Picture | undefined;
  /** Called at every update once it may be fetched, with the player's own `fetchOptions`. */
  load(fetchOptions: RequestInit | undefined, onLoad: () => void): void;
}

const SOONEST_FIRST: readonly Loading[] = ['eager', 'lazy', 'on-play'];

/** The canvases of one player: paints them all, and sums up whether and how large they are seen. */
export class Display {
  readonly #watchCanvas: WatchCanvas | undefined;
  readonly #onChange: () => void;
  #placeholder: Placeholder | undefined;
  #views = 0;
  #preview: Preview | undefined;
  #shown: SizedPicture | undefined;
  #canvases: AttachedCanvas[] = [];
  #loading: Loading = 'eager';
  /** Set once the picture is drawn somewhere whose size is unknown. */
  #needsFullSize = false;

  constructor(onChange: () => void, watchCanvas?: WatchCanvas) {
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
    return this.#canvases.map(({ element }) => element);
  }

  /** When the most eager canvas wants the source. */
  get loading(): Loading {
    return this.#loading;
  }

  get hasPlaceholder(): boolean {
    return !!this.#placeholder;
  }

  /** Whether a view shows it, which can put an `<img>` in its canvas's place. */
  get hasView(): boolean {
    return this.#views > 0;
  }

  /** Device pixels for each pixel of the source, on the largest canvas, once that is known. */
  get zoom(): number | undefined {
    if (this.#needsFullSize || this.#canvases.length === 0) return 1;
    return this.#canvases.reduce((largest, canvas) => Math.max(largest, canvas.zoom), 0) || undefined;
  }

  /** The full size of what is shown. */
  get sourceSize(): Size | undefined {
    return this.#shown;
  }

  /** Whether a canvas is in or near the screen. A change is reported from then on. */
  checkNearness(): boolean {
    return this.#canvases.some((canvas) => canvas.checkNearness());
  }

  isNear = (): boolean => this.#canvases.length === 0 || this.checkNearness();

  /** Catches up with canvases that have moved to another document or shadow tree. */
  followCanvases(): void {
    for (const canvas of this.#canvases) canvas.followMove();
  }

  attach(element: HTMLCanvasElement, options: AttachOptions): () => void {
    const canvas = new AttachedCanvas(element, options, this.#onChange, this.#watchCanvas);
    this.#setCanvases([...this.#canvases, canvas]);
    return () => {
      if (!this.#canvases.includes(canvas)) return;
      canvas.detach();
      this.#setCanvases(this.#canvases.filter((other) => other !== canvas));
      this.#onChange();
    };
  }

  detachAll(): void {
    for (const canvas of this.#canvases) canvas.detach();
    this.#setCanvases([]);
  }

  /** Tells of a view. Returns the function that tells of its going. */
  addView(): () => void {
    const count = (change: number): void => {
      this.#views += change;
      this.#onChange();
    };
    count(1);
    return () => count(-1);
  }

  setPlaceholder(placeholder: Placeholder | undefined): void {
    this.#placeholder = placeholder;
    this.#onChange();
  }

  /** A placeholder is not fetched until this is called, so that a lazy view can put it off. */
  loadPlaceholder(fetchOptions: RequestInit | undefined): void {
    this.#placeholder?.load(fetchOptions, this.#onChange);
  }

  /** Call when more of the file has arrived. */
  previewOutdated(): void {
    this.#preview?.renew();
  }

  sourceChanged(): void {
    this.#dropPreview();
  }

  /** Says whether the picture has changed. */
  show(content: Content, isPlaying: boolean): boolean {
    const before = this.#shown?.picture;
    if (!content.isLoading) this.#dropPreview();
    const picture = content.picture ?? this.#standIn(content);
    this.#shown = picture && sized(picture, content);
    // What another player left on a canvas stays until this one is ready, as its own last picture would.
    const keepsPixels = content.isLoading && !this.#placeholder;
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

  #standIn({ makePreview }: Content): Picture | undefined {
    if (this.#placeholder) return this.#placeholder.picture;
    if (makePreview) this.#preview ??= new Preview(makePreview, this.#onChange);
    return this.#preview?.picture;
  }

  #setCanvases(canvases: AttachedCanvas[]): void {
    this.#canvases = canvases;
    const wishes = canvases.map(({ loading }) => loading);
    // The wish of the last canvas outlasts it, or its going would start the download.
    this.#loading = SOONEST_FIRST.find((loading) => wishes.includes(loading)) ?? this.#loading;
  }

  #dropPreview(): void {
    this.#preview?.close();
    this.#preview = undefined;
  }
}

function sized(picture: Picture, { size, scale }: Content): SizedPicture {
  const { width, height } = size ?? picture;
  return { picture, width, height, scale };
}
