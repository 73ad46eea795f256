import type { ImageFormat } from '../../base/image-types.ts';
import type { LoadWasm } from '../../base/wasm.ts';

/** A format's entry file is its row in this table. Each becomes a lazy chunk. */
const ENTRIES = import.meta.glob<string>('./*.ts', {
  base: '../entries/decode',
  query: '?worker-source',
  import: 'default',
});

/** The code of the worker that decodes a format, and the formats that it may embed. */
export async function loadDecodingWorker(format: ImageFormat, loadWasm: LoadWasm): Promise<string> {
  const load = (name: string): Promise<string> => ENTRIES[`./${name}.ts`]();
  if (format !== 'gif') return load(format);
  // Most pages can run the kernel, and are spared its JavaScript twin.
  const [lean] = await Promise.all([load('gif-lean'), loadWasm('gif')]).catch(() => []);
  return lean ?? load('gif');
}
