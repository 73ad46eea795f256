import type { Pixels } from '../../base/pixel-types.ts';
import { fillPalette, rowRuns, type GifImage, type GifKernel } from './gif-kernel.ts';

interface Exports {
  memory: WebAssembly.Memory;
  PALETTE: WebAssembly.Global;
  WORK: WebAssembly.Global;
  PADDING: WebAssembly.Global;
  joinBlocks(data: number, length: number): number;
  decode(data: number, length: number, minCodeSize: number, indexes: number, count: number): number;
  drawRows(...args: number[]): void;
}

const PAGE = 65_536;

/** The most that the shared memory may grow to, since it never shrinks. */
const SHARED_BYTES = 24 * 2 ** 20;

let shared: Workspace | undefined;

/** A kernel for one file. It works in the thread's shared memory, or if the file is huge, in one that dies with it. */
export function createWasmGifKernel(module: WebAssembly.Module): GifKernel {
  let workspace = (shared ??= new Workspace(module));
  let last: Pixels | undefined;
  return {
    draw(image, canvas) {
      last = canvas;
      const bytes = canvas.data.length + image.blocks.length + image.width * image.height;
      if (workspace === shared && bytes > SHARED_BYTES) {
        workspace.evict();
        workspace = new Workspace(module);
      }
      return workspace.draw(image, canvas);
    },
    release(canvas) {
      if (workspace.resident === canvas) workspace.evict();
    },
    close() {
      if (workspace.resident === last) workspace.resident = undefined;
    },
  };
}

/** One instance. The canvas last drawn on stays in its memory, so that a run of frames copies nothing in or out. */
class Workspace {
  resident: Pixels | undefined;
  /** The resident canvas's own buffer. */
  #home: Uint8ClampedArray | undefined;
  readonly #wasm: Exports;

  constructor(module: WebAssembly.Module) {
    this.#wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  }

  draw(image: GifImage, canvas: Pixels): number {
    const wasm = this.#wasm;
    const pixels: number = wasm.WORK.value;
    const data = pixels + canvas.data.length;
    const indexes = data + image.blocks.length + wasm.PADDING.value;
    const size = image.width * image.height;
    this.#reserve(indexes + size + wasm.PADDING.value);
    if (this.resident !== canvas) this.#admit(canvas, pixels);

    new Uint8Array(wasm.memory.buffer).set(image.blocks, data);
    fillPalette(new Int32Array(wasm.memory.buffer, wasm.PALETTE.value, 256), image);
    const count = wasm.decode(data, wasm.joinBlocks(data, image.blocks.length), image.minCodeSize, indexes, size);
    const width = Math.min(image.width, canvas.width - image.x);
    if (width <= 0) return count;

    const end = indexes + Math.max(count, ~count);
    const rowBytes = canvas.width * 4;
    for (const { stored, top, step, rows } of rowRuns(image, canvas)) {
      const from = indexes + stored * image.width;
      const to = pixels + top * rowBytes + image.x * 4;
      wasm.drawRows(from, end, image.width, to, step * rowBytes, width, rows, image.transparent);
    }
    return count;
  }

  evict(): void {
    if (!this.resident || !this.#home) return;
    this.#home.set(this.resident.data);
    this.resident.data = this.#home;
    this.resident = this.#home = undefined;
  }

  #admit(canvas: Pixels, offset: number): void {
    this.evict();
    this.resident = canvas;
    this.#home = canvas.data;
    canvas.data = new Uint8ClampedArray(this.#wasm.memory.buffer, offset, this.#home.length);
    canvas.data.set(this.#home);
  }

  #reserve(bytes: number): void {
    const missing = bytes - this.#wasm.memory.buffer.byteLength;
    if (missing <= 0) return;
    // Growing detaches every view. An eighth more keeps slightly larger frames from doing it again.
    this.evict();
    this.#wasm.memory.grow(Math.ceil((missing + bytes / 8) / PAGE));
  }
}
