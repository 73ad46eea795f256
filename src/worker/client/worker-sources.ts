import type { ImageFormat } from '../../base/image-types.ts';
import type { LoadWasm } from '../../base/wasm.ts';

/** The code of the worker that decodes a format, and the formats that it may embed. */
export async function loadDecodingWorker(format: ImageFormat, loadWasm: LoadWasm): Promise<string> {
  if (format !== 'gif') return (await import('./other-workers.ts')).loadOtherWorker(format);
  // Most pages can run the kernel, and are spared its JavaScript twin.
  const [lean] = await Promise.all([import('../entries/decode/gif-lean.ts?worker-source'), loadWasm('gif')]).catch(
    () => [],
  );
  return (lean ?? (await import('../entries/decode/gif.ts?worker-source'))).default;
}
