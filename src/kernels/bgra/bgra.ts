import type { Pixels } from '../../base/pixel-types.ts';

interface Exports {
  memory: WebAssembly.Memory;
  paintRows(from: number, width: number, rows: number, canvas: number, stride: number, blends: boolean): void;
}

/** Where a patch goes on a canvas, which it must fit, and whether it is drawn over what is there. */
export interface BgraPatch {
  x: number;
  y: number;
  width: number;
  height: number;
  blends: boolean;
}

export type PaintBgra = (canvas: Pixels, words: Int32Array, patch: BgraPatch) => void;

/** Pixels rows are worked on in bands of about this many bytes, which stay in the processor's cache. */
const BAND_BYTES = 65_536;

export function createPaintBgra(module: WebAssembly.Module): PaintBgra {
  const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  return (canvas, words, { x, y, width, height, blends }) => {
    const stride = canvas.width * 4;
    const bandRows = Math.ceil(BAND_BYTES / stride);
    const band = bandRows * stride;
    const missing = 2 * band - wasm.memory.buffer.byteLength;
    if (missing > 0) wasm.memory.grow(Math.ceil(missing / 65_536));
    const [bytes, patch] = [new Uint8Array(wasm.memory.buffer), new Int32Array(wasm.memory.buffer)];
    for (let top = 0; top < height; top += bandRows) {
      const rows = Math.min(bandRows, height - top);
      const part = canvas.data.subarray((y + top) * stride, (y + top + rows) * stride);
      patch.set(words.subarray(top * width, (top + rows) * width));
      if (blends || width < canvas.width) bytes.set(part, band);
      wasm.paintRows(0, width, rows, band + x * 4, stride, blends);
      part.set(bytes.subarray(band, band + part.length));
    }
  };
}
