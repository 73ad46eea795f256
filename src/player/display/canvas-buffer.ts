import { hasIntrinsicSize } from '../../canvas/dom.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Picture } from '../../sources/animation/animation.ts';

/** A picture, with the size of its source and the source's pixels for each CSS pixel. */
export interface SizedPicture extends Size {
  picture: Picture;
  scale: number;
}

/** The canvases that hold a picture, which may be that of an earlier player. */
const painted = /* @__PURE__ */ new WeakSet<HTMLCanvasElement>();

/** Paints one canvas. The buffer takes the picture's size, without moving the layout. */
export class CanvasBuffer {
  readonly #canvas: HTMLCanvasElement;
  readonly #pinsLayout: boolean;
  #context: CanvasRenderingContext2D | null | undefined;
  #shown: SizedPicture | undefined;
  /** The size that the buffer was given. */
  #size: Size | undefined;
  /** The inline styles that we set, and may take back. */
  #pinned: Record<string, string> = {};

  /** A view lays its canvas out by itself. For any other, `pinsLayout` keeps the natural size. */
  constructor(canvas: HTMLCanvasElement, pinsLayout: boolean) {
    this.#canvas = canvas;
    this.#pinsLayout = pinsLayout;
  }

  get shown(): SizedPicture | undefined {
    return this.#shown;
  }

  /** Says whether the natural size has changed. */
  paint(shown: SizedPicture): boolean {
    const before = this.#shown;
    const { picture, width, height, scale } = shown;
    const isNewSize = width !== before?.width || height !== before.height || scale !== before.scale;
    const isNewResolution = picture.width !== before?.picture.width || picture.height !== before.picture.height;
    // Setting a canvas's size, as the page may do, also wipes it.
    const needsResize = isNewSize || isNewResolution || !this.#hasSize(this.#size);
    this.#shown = shown;
    if (needsResize) this.#resize(shown);
    if (needsResize || picture !== before.picture) this.repaint();
    return isNewSize;
  }

  repaint = (): void => {
    const canvas = this.#canvas;
    // jsdom cannot paint, and asking it for a context only logs a complaint.
    const canPaint = !!(globalThis.CanvasRenderingContext2D || globalThis.OffscreenCanvas);
    if (!this.#shown || !canPaint) return;
    this.#context ??= canvas.getContext('2d');
    const context = this.#context;
    if (!context) return;
    const { picture } = this.#shown;
    if (picture.put && this.#hasSize(picture)) picture.put(context);
    else {
      context.clearRect(0, 0, canvas.width, canvas.height);
      picture.draw(context, 0, 0, canvas.width, canvas.height);
    }
    painted.add(canvas);
  };

  clear(): void {
    const canvas = this.#canvas;
    this.#shown = undefined;
    if (painted.delete(canvas)) canvas.getContext('2d')?.clearRect(0, 0, canvas.width, canvas.height);
  }

  #hasSize(size: Size | undefined): boolean {
    return this.#canvas.width === size?.width && this.#canvas.height === size.height;
  }

  #setSize({ width, height }: Size): void {
    this.#size = { width, height };
    Object.assign(this.#canvas, this.#size);
  }

  #resize(shown: SizedPicture): void {
    const isLaidOut = !!this.#canvas.style && !!globalThis.CanvasRenderingContext2D;
    if (isLaidOut && !hasIntrinsicSize()) return this.#resizeAsNatural(shown);
    this.#setSize(shown.picture);
    if (isLaidOut && this.#pinsLayout) this.#pinLayout(shown);
  }

  /** Where the buffer is the natural size, it can hold more pixels only if CSS gives the canvas its size anyway. */
  #resizeAsNatural({ picture, width, height, scale }: SizedPicture): void {
    const canvas = this.#canvas;
    const natural = { width: Math.ceil(width / scale), height: Math.ceil(height / scale) };
    const boxWith = (size: Size): string => {
      this.#setSize(size);
      return `${canvas.offsetWidth} ${canvas.offsetHeight}`;
    };
    const keepsEveryPixel = picture.width > natural.width && boxWith(natural) === boxWith(picture);
    if (!keepsEveryPixel) this.#setSize(natural);
    // The first frame of a fallback is smaller than its source if that is too large for a canvas.
    if (natural.width * natural.height > 2 ** 24 || !canvas.getContext('2d')) this.#setSize(picture);
  }

  /** Keeps the layout at the natural size while the buffer has another, unless the page's CSS decides anyway. */
  #pinLayout({ picture, width, height, scale }: SizedPicture): void {
    const { style } = this.#canvas;
    for (const [name, value] of Object.entries(this.#pinned)) {
      if (style.getPropertyValue(name) === value) style.removeProperty(name);
    }
    this.#pinned = {};
    if (picture.width === width && scale === 1) return;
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
