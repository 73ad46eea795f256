import type { ReaderTable } from '../../codec/parts/format-reader.ts';
import type { ToWorker } from '../messages/decoding.ts';
import { createHost } from './host.ts';
import { announceReady, loadWasmFromPage, postToPage } from './worker-scope.ts';

/** Makes this worker decode the given formats for the page. */
export function serveReaders(readers: ReaderTable): void {
  const receive = createHost({ readers, loadWasm: loadWasmFromPage }, postToPage);
  self.addEventListener('message', ({ data }: MessageEvent<ToWorker>) => receive(data));
  announceReady();
}
