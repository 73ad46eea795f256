import { loadCode } from '../../base/load-code.ts';
import { createWasmLoader } from '../../base/wasm.ts';
import binary from '../../kernels/flash/assembly/flash.ts?wasm';
import type { FlashGrid, FlashKernel } from '../../kernels/flash/flash-kernel.ts';
import { createFlashWasm } from '../../kernels/flash/flash-wasm.ts';

const loadWasm = /* @__PURE__ */ createWasmLoader({ flash: async () => ({ default: binary }) });

/** The compiled kernel, or nothing where WebAssembly cannot run. */
export function loadFlashModule(): Promise<WebAssembly.Module | undefined> {
  return loadWasm('flash').catch(() => undefined);
}

/** A kernel that runs on this thread. */
export async function createFlashKernel(grid: FlashGrid): Promise<FlashKernel> {
  const module = await loadFlashModule();
  if (module) return createFlashWasm(module, grid);
  return (await loadCode(() => import('../../kernels/flash/flash-js.ts'))).createFlashJs(grid);
}
