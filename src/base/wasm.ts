import { ImageError } from './image-error.ts';
import { loadCode } from './load-code.ts';

/**
 * Gives a compiled module by name. Workers get theirs from the page, so codecs take this as an argument.
 * Rejects with `'unsupported'` where WebAssembly is forbidden or lacks SIMD.
 */
export type LoadWasm = (name: string) => Promise<WebAssembly.Module>;

/** Lazy chunks that each hold one module as base64. */
export type WasmTable = Record<string, () => Promise<{ default: string }>>;

/** Compiles each module of a table on first use. */
export function createWasmLoader(table: WasmTable): LoadWasm {
  const modules = new Map<string, Promise<WebAssembly.Module>>();
  return async (name) => {
    const { default: base64 } = await loadCode(table[name]);
    if (!modules.has(name)) modules.set(name, compile(base64));
    return modules.get(name)!;
  };
}

async function compile(base64: string): Promise<WebAssembly.Module> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new ImageError(
      'unsupported',
      "This format needs WebAssembly, which cannot run here. Add 'wasm-unsafe-eval' to the page's script-src.",
      { cause },
    );
  }
}
