import type { FlashKernel, FlashResult } from '../../kernels/flash/flash-kernel.ts';
import { createFlashWasm } from '../../kernels/flash/flash-wasm.ts';
import type { ScanBatch } from '../messages/decoding.ts';

/** One search for flashes, on the decoding side. The page plans it, and brings the kernel. */
export class HostedScan {
  readonly #kernel: FlashKernel;
  #measured = 0;

  constructor({ module, grid }: ScanBatch) {
    this.#kernel = createFlashWasm(module, grid);
  }

  measure(slot: number, data: Uint8ClampedArray): void {
    this.#kernel.measure(slot, data);
    this.#measured++;
  }

  /** Gives nothing if a frame is missing: the file broke off, or an earlier worker took it along. */
  judge({ measured, steps }: ScanBatch): FlashResult | undefined {
    if (measured === this.#measured) return this.#kernel.judge(steps);
  }
}
