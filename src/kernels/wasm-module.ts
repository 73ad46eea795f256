/** What every module exports. */
export interface WasmExports {
  memory: WebAssembly.Memory;
}

const PAGE_BYTES = 65_536;

/** Grows a memory to hold this many bytes, which detaches the views of its last buffer. */
export function reserve({ memory }: WasmExports, bytes: number): ArrayBuffer {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  return memory.buffer;
}

/**
 * For a kernel whose callers cannot wait. Older browsers compile at most 4 KiB in this way. Undefined where WebAssembly
 * cannot run.
 */
export function compileNow(base64: string): WebAssembly.Module | undefined {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  } catch {
    return undefined;
  }
}
