import { loadDecoderWasm } from '../../codec/decode/decoder-wasm.ts';
import { READERS } from '../../codec/decode/readers.ts';
import { createColorConverter, type LoadColorTables } from '../host/color-converter.ts';
import { createHost } from '../host/host.ts';
import type { FromWorker, ToWorker } from '../messages/decoding.ts';

/** Decodes on the page. Replies come later, as a worker's do. */
export function createPageHost(
  loadTables: LoadColorTables,
  onMessage: (message: FromWorker) => void,
): (message: ToWorker) => void {
  const codecs = { readers: READERS, loadWasm: loadDecoderWasm, toSrgb: createColorConverter(loadTables) };
  return createHost(codecs, (message) => queueMicrotask(() => onMessage(message)));
}
