import { SCAN_JS } from './scan-js.ts';
import type { ScanKernel } from './scan-kernel.ts';
import { createScanWasm } from './scan-wasm.ts';

let kernel: ScanKernel | undefined;

/** The kernel in WebAssembly, or its twin where that cannot run. */
export function scan(): ScanKernel {
  return (kernel ??= createScanWasm() ?? SCAN_JS);
}
