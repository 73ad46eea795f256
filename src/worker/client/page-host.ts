import type { LoadWasm } from '../../base/wasm.ts';
import { READERS } from '../../codec/decode/readers.ts';
import { shrinkInJs } from '../../kernels/shrink/shrink-js.ts';
import { createColorConverter } from '../host/color-converter.ts';
import { createHost } from '../host/host.ts';
import type { FromWorker, ToWorker } from '../messages/decoding.ts';
import { loadColorTables } from './color-tables.ts';

/** Decodes on the page. Replies come later, as a worker's do. */
export function createPageHost(
  loadWasm: LoadWasm,
  onMessage: (message: FromWorker) => void,
): (message: ToWorker) => void {
  const codecs = { readers: READERS, loadWasm, shrinkInJs, toSrgb: createColorConverter(loadColorTables) };
  return createHost(codecs, (message) => queueMicrotask(() => onMessage(message)));
}
