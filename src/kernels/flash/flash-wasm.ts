import type { FlashGrid, FlashKernel } from './flash-kernel.ts';

interface Exports {
  memory: WebAssembly.Memory;
  setUp(...grid: number[]): void;
  openSlot(slot: number): number;
  measureRow(row: number): void;
  step(slot: number, time: number): number;
  flashStart(): number;
}

/** Each has an instance of its own, whose memory goes with it. */
export function createFlashWasm(module: WebAssembly.Module, grid: FlashGrid): FlashKernel {
  const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
  const { width, height, cellHeight } = grid;
  wasm.setUp(width, height, grid.cellWidth, cellHeight, grid.windowColumns, grid.windowRows, grid.area);
  return {
    measure(slot, data) {
      const strip = wasm.openSlot(slot);
      const bytes = new Uint8Array(wasm.memory.buffer);
      const length = width * cellHeight * 4;
      for (let row = 0; row * cellHeight < height; row++) {
        bytes.set(data.subarray(row * length, (row + 1) * length), strip);
        wasm.measureRow(row);
      }
    },
    judge: (steps) => [steps.reduce((kind, step) => kind || wasm.step(...step), 0), wasm.flashStart()],
  };
}
