import type { Size } from '../../base/pixel-types.ts';
import type { DrawingContext, Picture } from '../../sources/parts/animation.ts';
import { AttachedCanvas, type SizedPicture } from './attached-canvas.ts';
import type { WatchCanvas } from './canvas-watcher.ts';
import { Placeholder, type MakePreview } from './placeholder.ts';

/** What a display is asked to show. */
export interface Content {
  /** The frame. Without one, a placeholder shows. */
  readonly picture: Picture | undefined;
  /** The source's own size, once that is known. */
  readonly info: Size | undefined;
  /** The source's pixels for each CSS pixel. */
  readonly scale: number;
  /** Set while the first frame is still downloading. */
  readonly makePreview: MakePreview | undefined;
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

  get isNearScreen(): boolean {
    return [...this.#canvases].some((canvas) => canvas.isNearScreen);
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

  attach(element: HTMLCanvasElement): () => void {
    const canvas = new AttachedCanvas(element, this.#watchCanvas, this.#onChange);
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

  /** Call when more of the file has arrived. */
  previewOutdated(): void {
    this.#placeholder.previewOutdated();
  }

  dropPreview(): void {
    this.#placeholder.dropPreview();
  }

  /** Says whether the picture has changed. With nothing to show, the canvases keep what they have. */
  show(content: Content): boolean {
    const before = this.#shown?.picture;
    if (!content.isLoading) this.dropPreview();
    const picture = content.picture ?? this.#placeholder.picture(content.makePreview);
    this.#shown = picture && sized(picture, content);
    if (this.#shown) for (const canvas of this.#canvases) canvas.paint(this.#shown);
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

function sized(picture: Picture, { info, scale }: Content): SizedPicture {
  const { width, height } = info ?? picture;
  return { picture, width, height, scale };
}
