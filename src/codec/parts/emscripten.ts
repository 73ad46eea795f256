import { isOutOfMemory } from '../../base/out-of-memory.ts';

/** What Emscripten's glue gives. */
interface Instance {
  HEAPU8: Uint8Array;
}

type Factory = (options: object) => Promise<unknown>;

/** A memory never shrinks, so an instance that grew beyond this is let go. */
const KEPT_BYTES = 2 ** 26;

/**
 * Returns a function that runs a job on an instance of a C library, which later jobs share.
 * The job gives undefined if the library traps or throws, unless that is for lack of memory.
 */
export function shareInstance<Library>(
  factory: Factory,
): <T>(module: WebAssembly.Module, job: (library: Library) => T) => Promise<T | undefined> {
  let shared: Promise<Library & Instance> | undefined;
  return async (module, job) => {
    const starting = (shared ??= withImageData(() => start(factory, module)) as Promise<Library & Instance>);
    try {
      const library = await starting;
      const result = withImageData(() => job(library));
      if (library.HEAPU8.length > KEPT_BYTES) shared = undefined;
      return result;
    } catch (error) {
      shared = undefined;
      if (isOutOfMemory(error)) throw error;
      return undefined;
    }
  };
}

function start(factory: Factory, module: WebAssembly.Module): Promise<unknown> {
  return factory({
    locateFile: (name: string) => name,
    print() {},
    printErr() {},
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  });
}

function PlainImageData(data: Uint8ClampedArray, width: number, height: number): object {
  return { data, width, height };
}

/** The glue needs a global `ImageData`. In Node it would leave its own behind, and mislead other code. */
function withImageData<T>(work: () => T): T {
  if (typeof ImageData !== 'undefined') return work();
  Reflect.set(globalThis, 'ImageData', PlainImageData);
  try {
    return work();
  } finally {
    Reflect.deleteProperty(globalThis, 'ImageData');
  }
}
