import type { Size } from '../base/pixel-types.ts';

export type CanvasContext = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** False in Node, and in the workers of Safari before 16.4 and Firefox before 105. */
export function canCreateCanvas(): boolean {
  return typeof OffscreenCanvasRenderingContext2D !== 'undefined' || typeof document !== 'undefined';
}

/** The context of a new canvas that is on no page. The canvas is its `canvas`. */
export function createCanvas({ width, height }: Size, settings?: CanvasRenderingContext2DSettings): CanvasContext {
  const canvas =
    typeof OffscreenCanvasRenderingContext2D === 'undefined'
      ? Object.assign(document.createElement('canvas'), { width, height })
      : new OffscreenCanvas(width, height);
  return canvas.getContext('2d', settings) as CanvasContext;
}

/** Frees the pixels now. Safari caps the memory of all canvases, and counts those that await collection. */
export function releaseCanvas({ canvas }: CanvasContext): void {
  canvas.width = canvas.height = 0;
}
