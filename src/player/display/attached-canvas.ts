import { windowOf } from '../../canvas/dom.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Loading } from '../options.ts';
import { CanvasBuffer, type SizedPicture } from './canvas-buffer.ts';
import { watchCanvas, type CanvasWatch, type Sight, type WatchCanvas } from './canvas-watcher.ts';

/** What a view says of its canvas. */
export interface AttachOptions {
  /** Whether the view keeps the canvas at its natural size. */
  hasOwnLayout?: boolean;
  /** Whether it goes blank when there is nothing to show, as an `<img>` does. Otherwise it keeps its last picture. */
  clearsWhenEmpty?: boolean;
  /** When it wants the source downloaded. Default `'eager'`. */
  loading?: Loading;
  /** The canvas has been moved to another document or shadow tree. */
  onMove?(): void;
}

/** One canvas of a player: its buffer, and whether and how large it is seen. */
export class AttachedCanvas {
  readonly element: HTMLCanvasElement;
  sight: Sight = {};
  readonly #buffer: CanvasBuffer;
  readonly #watchCanvas: WatchCanvas;
  readonly #options: AttachOptions;
  readonly #onChange: () => void;
  #watch: CanvasWatch;
  /** The document or shadow root that it is watched in. */
  #root: Node | undefined;
  /** The size of a source that has no picture yet. */
  #expected: Size | undefined;
  /** CSS pixels for each pixel of the source, or 0 until that is measured. */
  #layoutZoom = 0;

  constructor(element: HTMLCanvasElement, options: AttachOptions, onChange: () => void, watch = watchCanvas) {
    this.element = element;
    this.#buffer = new CanvasBuffer(element, !options.hasOwnLayout);
    this.#watchCanvas = watch;
    this.#options = options;
    this.#onChange = onChange;
    this.#watch = this.#startWatch();
    element.addEventListener('contextrestored', this.#buffer.repaint);
  }

  get loading(): Loading {
    return this.#options.loading ?? 'eager';
  }

  /** Device pixels for each pixel of the source, or 0 until that is measured. */
  get zoom(): number {
    if (!this.element.isConnected) return 1;
    return this.#layoutZoom * windowOf(this.element).devicePixelRatio * (this.sight.magnification ?? 1);
  }

  /** It counts as seen until it is known not to be. So does one outside the document, which may be somebody's texture. */
  get isVisible(): boolean {
    const { visible = true, concealed } = this.sight;
    return (visible && !concealed) || !this.element.isConnected;
  }

  /** Whether it is in or near the screen. A change is reported from then on. */
  checkNearness(): boolean {
    if (this.sight.visible || !this.element.isConnected) return true;
    this.#watch.followNearness();
    return !!this.sight.near;
  }

  /** Nothing tells of a move, as into picture-in-picture, so this is asked at every update. */
  followMove(): void {
    if (!this.element.isConnected || this.element.getRootNode() === this.#root) return;
    this.#watch.stop();
    this.#watch = this.#startWatch();
    this.#options.onMove?.();
  }

  paint(shown: SizedPicture, isPlaying: boolean): void {
    if (this.#buffer.paint(shown)) {
      this.#layoutZoom = 0;
      this.#watch.remeasure();
    }
    // Being hidden matters to a picture that plays, and being enlarged to one that may be cached small.
    const isShownSmall = this.#layoutZoom > 0 && this.#layoutZoom < 1;
    this.#followAppearance(!!this.sight.visible && (isPlaying || isShownSmall));
  }

  /** A view takes its source's size before it has a picture, so a large one need not be made at full size first. */
  expect(size: Size | undefined): void {
    if (!this.#options.hasOwnLayout || size?.width === this.#expected?.width) return;
    this.#expected = size;
    this.#watch.remeasure();
  }

  showNothing(): void {
    if (this.#options.clearsWhenEmpty) this.#buffer.clear();
    this.#followAppearance(false);
  }

  detach(): void {
    this.#watch.stop();
    this.element.removeEventListener('contextrestored', this.#buffer.repaint);
  }

  #startWatch(): CanvasWatch {
    this.#root = this.element.getRootNode?.();
    this.sight = {};
    return this.#watchCanvas(this.element, (sight) => {
      Object.assign(this.sight, sight);
      if (sight.box) this.#measure(sight.box);
      this.#onChange();
    });
  }

  #followAppearance(isWanted: boolean): void {
    this.#watch.followAppearance(isWanted);
    if (!isWanted) this.sight.concealed = false;
  }

  #measure({ width, height }: Size): void {
    const shown = this.#buffer.shown ?? this.#expected;
    if (!shown || width === 0 || height === 0) return;
    const { objectFit, imageRendering } = getComputedStyle(this.element);
    // These show the buffer's own pixels, so it must stay whole.
    const needsEveryPixel = /none|down|pixelated|crisp/.test(objectFit + imageRendering);
    this.#layoutZoom = needsEveryPixel ? Infinity : Math.max(width / shown.width, height / shown.height);
  }
}
