import type { ReaderTable } from '../codec/format-reader.ts';
import { createHost } from './host.ts';
import type { ToWorker } from './messages.ts';
import { announceReady, loadWasmFromPage, postToPage } from './worker-scope.ts';

/** Makes this worker decode the given formats for the page. */
export function serve(readers: ReaderTable): void {
  const receive = createHost({ readers, loadWasm: loadWasmFromPage }, postToPage);
  self.addEventListener('message', ({ data }: MessageEvent<ToWorker>) => receive(data));
  announceReady();
}
