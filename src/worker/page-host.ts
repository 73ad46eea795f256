import { loadDecoderWasm } from '../codec/decoder-wasm.ts';
import { READERS } from '../codec/readers.ts';
import { createHost } from './host.ts';
import type { FromWorker, ToWorker } from './messages.ts';

/** Decodes on the page. Replies come later, as a worker's do. */
export function createPageHost(onMessage: (message: FromWorker) => void): (message: ToWorker) => void {
  const codecs = { readers: READERS, loadWasm: loadDecoderWasm };
  return createHost(codecs, (message) => queueMicrotask(() => onMessage(message)));
}
