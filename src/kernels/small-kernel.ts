/** What every module exports. */
export interface WasmExports {
  memory: WebAssembly.Memory;
}

const PAGE_BYTES = 65_536;
/** A memory never shrinks, so an instance that grew beyond this is let go. */
const KEPT_BYTES = 2 ** 23;

/** Grows a memory to hold this many bytes, which detaches the views of its last buffer. */
export function reserve({ memory }: WasmExports, bytes: number): ArrayBuffer {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return memory.buffer;
}

/**
 * For a kernel whose callers cannot wait: gives a function that compiles it at the first call, and gives its exports.
 * That gives undefined where WebAssembly cannot run. Older browsers compile at most 4 KiB in this way.
 */
export function smallKernel<Exports extends WasmExports>(base64: string): () => Exports | undefined {
  let module: WebAssembly.Module | undefined;
  let exports: Exports | undefined;
  let isForbidden = false;
  return () => {
    if (isForbidden || (exports && exports.memory.buffer.byteLength <= KEPT_BYTES)) return exports;
    try {
      module ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
      exports = new WebAssembly.Instance(module).exports as unknown as Exports;
    } catch {
      isForbidden = true;
      exports = undefined;
    }
    return exports;
  };
}
