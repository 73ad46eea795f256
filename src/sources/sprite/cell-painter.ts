import type { Size } from '../../base/pixel-types.ts';
import { createCanvas } from '../../canvas/create-canvas.ts';
import type { DrawingContext, Picture } from '../animation/animation.ts';
import type { Cell } from './layout.ts';

/** Makes pictures that hold no pixels, and draw from the sheets. */
export class CellPainter {
  readonly #sheets: readonly ImageBitmap[];
  readonly #box: Size;
  #scratch: DrawingContext | undefined;

  constructor(sheets: readonly ImageBitmap[], box: Size) {
    this.#sheets = sheets;
    this.#box = box;
  }

  get bytes(): number {
    const held = this.#scratch ? [...this.#sheets, this.#box] : this.#sheets;
    return held.reduce((sum, { width, height }) => sum + width * height * 4, 0);
  }

  picture(cell: Cell): Picture {
    return {
      ...this.#box,
      bytes: 0,
      draw: (...target) => this.#draw(cell, ...target),
      put: isPlain(cell) ? (context) => this.#putPlain(cell, context) : undefined,
      close() {},
    };
  }

  #draw(cell: Cell, context: DrawingContext, x: number, y: number, width: number, height: number): void {
    const box = this.#box;
    const [scaleX, scaleY] = [width / box.width, height / box.height];
    // Layers are joined first, or a translucent context would show each through the next.
    if (!cell.above && samplesWholePixels(context, x, y, scaleX, scaleY)) {
      context.save();
      context.transform(scaleX, 0, 0, scaleY, x, y);
      this.#drawUpright(cell, context);
      context.restore();
      return;
    }
    // Scaling reads past the edges of a source rectangle, so the cell is first lifted clear of its neighbours.
    this.#scratch ??= createCanvas(box);
    const scratch = this.#scratch;
    scratch.clearRect(0, 0, box.width, box.height);
    this.#drawUpright(cell, scratch);
    scratch.resetTransform();
    if (cell.above) this.#drawLayers(cell.above, scratch);
    context.drawImage(scratch.canvas, x, y, width, height);
  }

  /** It neither reads nor saves the context's state, since a page may paint a thousand sprites in a frame. */
  #putPlain(cell: Cell, context: DrawingContext): void {
    const { x, y, width, height } = cell.region;
    context.clearRect(0, 0, this.#box.width, this.#box.height);
    if (!this.#hasPixels(cell)) return;
    context.drawImage(this.#sheets[cell.sheet], x, y, width, height, cell.left, cell.top, width, height);
  }

  /** A closed sheet has no width, and drawing it would throw. */
  #hasPixels({ sheet, region }: Cell): boolean {
    return region.width > 0 && region.height > 0 && this.#sheets[sheet].width > 0;
  }

  #drawLayers(layers: readonly Cell[], context: DrawingContext): void {
    for (const layer of layers) {
      context.save();
      if (layer.blend) context.globalCompositeOperation = layer.blend;
      this.#drawUpright(layer, context);
      context.restore();
    }
  }

  /** Draws at the origin and at full size. It changes the transform. */
  #drawUpright(cell: Cell, context: DrawingContext): void {
    const { sheet, region, turns, flips, outline, left, top } = cell;
    const { x, y, width, height } = region;
    if (!this.#hasPixels(cell)) return;
    if (turns === 1) context.transform(0, -1, 1, 0, left, top + width);
    else if (turns === 2) context.transform(-1, 0, 0, -1, left + width, top + height);
    else if (turns === 3) context.transform(0, 1, -1, 0, left + height, top);
    else context.translate(left, top);
    if (flips?.x) context.transform(-1, 0, 0, 1, width, 0);
    if (flips?.y) context.transform(1, 0, 0, -1, 0, height);
    if (outline) {
      context.save();
      context.clip(outline());
    }
    context.drawImage(this.#sheets[sheet], x, y, width, height, 0, 0, width, height);
    if (outline) context.restore();
  }
}

function isPlain({ turns, flips, outline, above }: Cell): boolean {
  return !turns && !flips && !outline && !above;
}

/** Whether each pixel of the target takes its colour from exactly one pixel of the sheet. */
function samplesWholePixels(context: DrawingContext, x: number, y: number, scaleX: number, scaleY: number): boolean {
  const { a, b, c, d, e, f } = context.getTransform();
  const zoom = [a * scaleX, d * scaleY];
  const aligned = b === 0 && c === 0 && [...zoom, a * x + e, d * y + f].every(Number.isInteger);
  return aligned && (!context.imageSmoothingEnabled || zoom.every((factor) => Math.abs(factor) === 1));
}
