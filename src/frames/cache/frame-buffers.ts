import { freeBuffers } from '../../base/free-buffers.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Picture, SpareBuffers } from '../../sources/animation/animation.ts';

/**
 * The buffers of one source's passing frames, which go round between its thread and the page. A new bitmap for every frame
 * would cost more time, and much more memory, as browsers are slow to give that back.
 */
export class FrameBuffers implements SpareBuffers {
  readonly #spares = new Set<ArrayBuffer>();
  /** Pixels can only be put down as they are. To scale or blend them takes a canvas, which is made when that is first asked. */
  #context: CanvasRenderingContext2D | undefined;
  #drawn: ImageData | undefined;

  take(count: number, { width, height }: Size): ArrayBuffer[] {
    this.#keep((spare) => spare.byteLength === width * height * 4);
    const taken = [...this.#spares].slice(0, count);
    for (const spare of taken) this.#spares.delete(spare);
    return taken;
  }

  /** Lets go of the spares that do not fit into some bytes. */
  trimTo(room: number): void {
    this.#keep((spare) => {
      room -= spare.byteLength;
      return room >= 0;
    });
  }

  toPicture(buffer: ArrayBuffer, { width, height }: Size): Picture {
    const pixels = new ImageData(new Uint8ClampedArray(buffer), width, height);
    const wasTransferred = (): boolean => buffer.byteLength === 0;
    return {
      width,
      height,
      pixels,
      bytes: buffer.byteLength,
      draw: (context, ...rect) => {
        if (!wasTransferred()) context.drawImage(this.#onCanvas(pixels), ...rect);
      },
      put: (context) => {
        if (!wasTransferred()) context.putImageData(pixels, 0, 0);
      },
      close: () => {
        if (!wasTransferred()) this.#spares.add(buffer);
      },
    };
  }

  #keep(isOfUse: (spare: ArrayBuffer) => boolean): void {
    const useless = [...this.#spares].filter((spare) => !isOfUse(spare));
    for (const spare of useless) this.#spares.delete(spare);
    freeBuffers(useless);
  }

  #onCanvas(pixels: ImageData): HTMLCanvasElement {
    this.#context ??= document.createElement('canvas').getContext('2d')!;
    const { canvas } = this.#context;
    const { width, height } = pixels;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (pixels !== this.#drawn) this.#context.putImageData(pixels, 0, 0);
    this.#drawn = pixels;
    return canvas;
  }
}
