import { reserve, type WasmExports } from '../wasm-module.ts';
import { PNG_JS_KERNEL } from './png-js.ts';
import { joinInto, type PngKernel, totalLength } from './png-kernel.ts';

interface PngExports extends WasmExports {
  freeMemory(): number;
  inflate(input: number, inputLength: number, output: number, outputLength: number): number;
  unfilter(lines: number, count: number, stride: number, pixelBytes: number): number;
}

/** The kernel reads and writes in wide steps, which may pass the end of a buffer by this much. */
const PADDING = 512;
/** A memory never shrinks, so work beyond this size gets an instance of its own, which is let go afterwards. */
const SHARED_BYTES = 2 ** 24;
/** Keeps addresses well inside 32 bits. */
const MAX_BYTES = 2 ** 29;

const sharedInstances = /* @__PURE__ */ new WeakMap<WebAssembly.Module, PngExports>();

/** A kernel for one picture. Its results last until any kernel of the same module is used again. */
export function createPngWasmKernel(module: WebAssembly.Module): PngKernel {
  let wasm: PngExports | undefined;
  return {
    inflate(deflated, size) {
      const length = totalLength(deflated);
      const needed = length + size;
      wasm = needed > MAX_BYTES ? undefined : instanceFor(module, needed);
      if (!wasm) return PNG_JS_KERNEL.inflate(deflated, size);
      const input = wasm.freeMemory();
      const output = input + length + PADDING;
      const memory = new Uint8Array(reserve(wasm, output + size + PADDING));
      joinInto(memory, input, deflated);
      return memory.subarray(output, output + wasm.inflate(input, length, output, size));
    },

    unfilter(lines, stride, pixelBytes) {
      if (!wasm) return PNG_JS_KERNEL.unfilter(lines, stride, pixelBytes);
      return wasm.unfilter(lines.byteOffset, lines.length / stride, stride, pixelBytes);
    },
  };
}

function instanceFor(module: WebAssembly.Module, bytes: number): PngExports {
  const create = () => new WebAssembly.Instance(module).exports as unknown as PngExports;
  if (bytes > SHARED_BYTES) return create();
  if (!sharedInstances.has(module)) sharedInstances.set(module, create());
  return sharedInstances.get(module)!;
}
