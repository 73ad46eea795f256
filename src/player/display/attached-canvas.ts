import type { Size } from '../../base/pixel-types.ts';
import type { Picture } from '../../sources/parts/animation.ts';
import type { CanvasWatch, Sight, WatchCanvas } from './canvas-watcher.ts';

/** A picture, with the size of its source and the source's pixels for each CSS pixel. */
export interface SizedPicture extends Size {
  picture: Picture;
  scale: number;
}

/** One attached canvas: paints it, and knows whether and how large it is seen. */
export class AttachedCanvas {
  readonly #canvas: HTMLCanvasElement;
  readonly #sight: Sight = { visible: true };
  readonly #watch: CanvasWatch;
  #context: CanvasRenderingContext2D | null | undefined;
  #shown: SizedPicture | undefined;
  #measuredZoom = 0;
  /** The inline styles that we set, and may take back. */
  #pinned: Record<string, string> = {};

  constructor(canvas: HTMLCanvasElement, watchCanvas: WatchCanvas, onChange: () => void) {
    this.#canvas = canvas;
    this.#watch = watchCanvas(canvas, (sight) => {
      Object.assign(this.#sight, sight);
      if (sight.box) this.#measure(sight.box);
      onChange();
    });
    canvas.addEventListener('contextrestored', this.#repaint);
  }

  /** Device pixels for each pixel of the source, or 0 until that is measured. */
  get zoom(): number {
    return this.#canvas.isConnected ? this.#measuredZoom : 1;
  }

  /** A canvas outside the document may be somebody's texture, so it counts as seen. */
  get isVisible(): boolean {
    return !!this.#sight.visible || !this.#canvas.isConnected;
  }

  get isNearScreen(): boolean {
    return !!this.#sight.near || !this.#canvas.isConnected;
  }

  paint(shown: SizedPicture): void {
    const canvas = this.#canvas;
    const before = this.#shown;
    const { picture, width, height, scale } = shown;
    const isNewSize = width !== before?.width || height !== before.height || scale !== before.scale;
    this.#shown = shown;
    if (isNewSize || canvas.width !== picture.width || canvas.height !== picture.height) {
      canvas.width = picture.width;
      canvas.height = picture.height;
      this.#pinLayout(shown);
    } else if (picture === before.picture) return;
    if (isNewSize) {
      this.#measuredZoom = 0;
      this.#watch.remeasure();
    }
    this.#repaint();
  }

  detach(): void {
    this.#watch.stop();
    this.#canvas.removeEventListener('contextrestored', this.#repaint);
  }

  #repaint = (): void => {
    // Without bitmaps (jsdom) there is nothing to draw, and asking for a context only logs a complaint.
    if (!this.#shown || !globalThis.createImageBitmap) return;
    const { picture } = this.#shown;
    const context = (this.#context ??= this.#canvas.getContext('2d'));
    context?.clearRect(0, 0, picture.width, picture.height);
    if (context) picture.draw(context, 0, 0, picture.width, picture.height);
  };

  #measure({ width, height }: Size): void {
    if (!this.#shown || width === 0 || height === 0) return;
    const { objectFit, imageRendering } = getComputedStyle(this.#canvas);
    // These show the buffer's own pixels, so it must stay whole.
    const needsEveryPixel = /none|down|pixelated|crisp/.test(objectFit + imageRendering);
    this.#measuredZoom = needsEveryPixel
      ? 1
      : Math.max(width / this.#shown.width, height / this.#shown.height) * devicePixelRatio;
  }

  /** Keeps the layout at the natural size while the buffer has another, unless the page's CSS decides anyway. */
  #pinLayout({ picture, width, height, scale }: SizedPicture): void {
    const { style } = this.#canvas;
    for (const [name, value] of Object.entries(this.#pinned)) {
      if (style.getPropertyValue(name) === value) style.removeProperty(name);
    }
    this.#pinned = {};
    if (!style || (picture.width === width && scale === 1)) return;
    const { aspectRatio = '', contain = '' } = getComputedStyle(this.#canvas);
    const pin = (name: string, value: string): void => {
      style.setProperty(name, value);
      this.#pinned[name] = style.getPropertyValue(name);
    };
    if (!/^\d/.test(aspectRatio)) pin('aspect-ratio', `auto ${width} / ${height}`);
    if (/size|strict/.test(contain || style.contain)) return;
    pin('contain', 'size');
    pin('contain-intrinsic-size', `${width / scale}px ${height / scale}px`);
  }
}
