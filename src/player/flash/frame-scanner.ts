import { shareThread } from '../../base/share-thread.ts';
import { nextTask } from '../../base/next-task.ts';
import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import type { FlashGrid, FlashKernel, FlashResult, FlashStep } from '../../kernels/flash/flash-kernel.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from '../../canvas/create-canvas.ts';
import { createFlashKernel, loadFlashModule } from '../../pixels/flash/flash-module.ts';
import type { FrameRequest, Picture, SpareBuffers } from '../../sources/animation/animation.ts';
import type { ScanBatch } from '../../worker/messages/decoding.ts';
import type { LoadedSource } from '../../frames/shared-source.ts';

/** Some frames to measure, each with its slot, and the steps to judge then. */
export interface Batch {
  slots: Map<number, number>;
  steps: FlashStep[];
}

/** `'stopped'` is no verdict: the scan cannot go on, and another must be made. */
export type BatchResult = 'passed' | 'flashes' | 'unreadable' | 'stopped';

let nextId = 0;

/**
 * Brings a source's frames to a kernel: in its worker if it is a file, and otherwise on the page. The pictures that this
 * makes go on to the cache, so that play need not decode them again.
 */
export class FrameScanner {
  readonly #source: LoadedSource;
  readonly #buffers: SpareBuffers;
  readonly #grid: FlashGrid;
  readonly #size: Size;
  readonly #lifetime = new AbortController();
  readonly #id = nextId++;
  /** What the worker was last sent. */
  #sent: ScanBatch | undefined;
  #kernel: FlashKernel | undefined;
  #context: CanvasContext | undefined;
  #isUnreadable = false;

  constructor(source: LoadedSource, grid: FlashGrid) {
    this.#source = source;
    this.#buffers = source.cache!.buffers;
    this.#grid = grid;
    this.#size = { width: grid.width, height: grid.height };
  }

  /** Calls must not overlap. A frame that cannot be made fails the source, as it would in play. */
  async scan(batch: Batch): Promise<BatchResult> {
    const { signal } = this.#lifetime;
    try {
      const module = this.#source.animation.scans && (await loadFlashModule());
      signal.throwIfAborted();
      const found = await (module ? this.#scanInWorker(batch, module) : this.#scanOnPage(batch));
      if (found?.[0]) return 'flashes';
      if (found && !this.#isOutdated) return 'passed';
    } catch (error) {
      if (!signal.aborted) this.#source.fail(error);
    }
    if (this.#isUnreadable) return 'unreadable';
    // Whatever stopped it gets time to say so before the next one starts.
    await nextTask();
    return 'stopped';
  }

  close(): void {
    this.#lifetime.abort();
    if (this.#context) releaseCanvas(this.#context);
    if (this.#sent) void this.#request([], { scan: { ...this.#sent, steps: [] }, signal: this.#source.signal });
    this.#sent = this.#kernel = this.#context = undefined;
  }

  /** Whether the cache now keeps frames of another size than this makes. */
  get #isOutdated(): boolean {
    return !sameValue(this.#source.cache?.size, this.#size);
  }

  /** These two give nothing if a frame went missing. */
  #scanInWorker({ slots, steps }: Batch, module: WebAssembly.Module): Promise<FlashResult | void> {
    const measured = (this.#sent?.measured ?? 0) + slots.size;
    this.#sent = { id: this.#id, module, grid: this.#grid, slots, steps, measured };
    return this.#request([...slots.keys()], { scan: this.#sent });
  }

  async #scanOnPage({ slots, steps }: Batch): Promise<FlashResult | void> {
    const kernel = (this.#kernel ??= await createFlashKernel(this.#grid));
    let missing = slots.size;
    const deliver = (index: number, picture: Picture): void => {
      const data = this.#read(picture);
      if (data) kernel.measure(slots.get(index)!, data);
      if (data) missing--;
      this.#passOn(index, picture);
    };
    const indexes = [...slots.keys()];
    // A sheet's frames are all there at once, and must not be read in one task.
    const isAtHand = this.#source.animation.sheetBytes !== undefined;
    for (const group of isAtHand ? indexes.map((index) => [index]) : [indexes]) {
      await this.#request(group, { deliver });
      await shareThread();
    }
    if (missing > 0) return;
    for (const step of steps) {
      const found = kernel.judge([step]);
      if (found[0]) return found;
      await shareThread();
    }
    return [0, 0];
  }

  #read(picture: Picture): Uint8ClampedArray | undefined {
    const { width, height } = this.#size;
    if (this.#lifetime.signal.aborted) return;
    if (picture.pixels) return picture.pixels.data;
    try {
      const context = (this.#context ??= createCanvas(this.#size, { willReadFrequently: true }));
      context.clearRect(0, 0, width, height);
      picture.draw(context, 0, 0, width, height);
      return context.getImageData(0, 0, width, height).data;
    } catch {
      // It comes from another origin, or there is no canvas here.
      this.#isUnreadable = true;
    }
  }

  #request(indexes: number[], rest: Partial<FrameRequest>): Promise<FlashResult | void> {
    const { animation, cache } = this.#source;
    return animation.request({
      indexes,
      size: this.#size,
      // Playback must keep its place in the decoder. In a worker, each scan has a canvas of its own.
      purpose: rest.scan ? 'ahead' : 'aside',
      arePassing: cache?.slides,
      buffers: this.#buffers,
      signal: this.#lifetime.signal,
      deliver: (index, picture) => this.#passOn(index, picture),
      ...rest,
    });
  }

  #passOn(index: number, picture: Picture): void {
    const { cache } = this.#source;
    // Play waits for the scan at the new size, so the rest of this batch must not hold that up.
    if (this.#isOutdated) this.#lifetime.abort();
    else if (cache && !cache.get(index)) return cache.keep(index, picture);
    picture.close();
  }
}
