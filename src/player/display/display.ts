import type { Size } from '../../base/pixel-types.ts';
import type { DrawingContext, Picture } from '../../sources/parts/animation.ts';
import { AttachedCanvas, type AttachOptions } from './attached-canvas.ts';
import type { SizedPicture } from './canvas-buffer.ts';
import type { WatchCanvas } from './canvas-watcher.ts';
import { Placeholder, type MakePreview } from './placeholder.ts';

/** What a display is asked to show. */
export interface Content {
  /** The frame. Without one, a placeholder shows. */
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

/** The canvases of one player: paints them all, and sums up whether and how large they are seen. */
export class Display {
  readonly #canvases = new Set<AttachedCanvas>();
  readonly #placeholder: Placeholder;
  readonly #watchCanvas: WatchCanvas;
  readonly #onChange: () => void;
  #shown: SizedPicture | undefined;
  /** Set once the picture is drawn somewhere whose size is unknown. */
  #needsFullSize = false;

  constructor(watchCanvas: WatchCanvas, onChange: () => void) {
    this.#watchCanvas = watchCanvas;
    this.#onChange = onChange;
    this.#placeholder = new Placeholder(onChange);
  }

  /** With no canvas, a player is on screen. */
  get isOffscreen(): boolean {
    return this.#canvases.size > 0 && ![...this.#canvases].some((canvas) => canvas.isVisible);
  }

  get elements(): HTMLCanvasElement[] {
    return [...this.#canvases].map((canvas) => canvas.element);
  }

  get hasPoster(): boolean {
    return this.#placeholder.hasPoster;
  }

  /** Device pixels for each pixel of the source, on the largest canvas, once that is known. */
  get zoom(): number | undefined {
    if (this.#needsFullSize || this.#canvases.size === 0) return 1;
    return [...this.#canvases].reduce((largest, canvas) => Math.max(largest, canvas.zoom), 0) || undefined;
  }

  /** The full size of what is shown. */
  get sourceSize(): Size | undefined {
    return this.#shown;
  }

  /** If no canvas is near the screen, a change is reported once one is. */
  checkNearness(): boolean {
    return [...this.#canvases].some((canvas) => canvas.checkNearness());
  }

  followMoves(): void {
    for (const canvas of this.#canvases) canvas.followMove();
  }

  attach(element: HTMLCanvasElement, options: AttachOptions): () => void {
    const canvas = new AttachedCanvas(element, options, this.#watchCanvas, this.#onChange);
    this.#canvases.add(canvas);
    return () => {
      if (!this.#canvases.delete(canvas)) return;
      canvas.detach();
      this.#onChange();
    };
  }

  detachAll(): void {
    for (const canvas of this.#canvases) canvas.detach();
    this.#canvases.clear();
  }

  setPoster(url: string | undefined): void {
    this.#placeholder.setPoster(url);
  }

  /** A poster is not fetched until this is called, so that a lazy view can put it off. */
  loadPoster(referrerPolicy: ReferrerPolicy | undefined): void {
    this.#placeholder.loadPoster(referrerPolicy);
  }

  /** Call when more of the file has arrived. */
  previewOutdated(): void {
    this.#placeholder.previewOutdated();
  }

  sourceChanged(): void {
    this.#placeholder.dropPreview();
    for (const canvas of this.#canvases) canvas.forgetNearness();
  }

  /** Says whether the picture has changed. */
  show(content: Content, isPlaying: boolean): boolean {
    const before = this.#shown?.picture;
    if (!content.isLoading) this.#placeholder.dropPreview();
    const picture = content.picture ?? this.#placeholder.picture(content.makePreview);
    this.#shown = picture && sized(picture, content);
    // What another player left on a canvas stays until this one is ready, as its own last picture would.
    const keepsPixels = content.isLoading && !this.hasPoster;
    for (const canvas of this.#canvases) {
      if (this.#shown) canvas.paint(this.#shown, isPlaying);
      else if (!keepsPixels) canvas.showNothing();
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
}

function sized(picture: Picture, { size, scale }: Content): SizedPicture {
  const { width, height } = size ?? picture;
  return { picture, width, height, scale };
}
