import type { ToWorker } from '../messages/decoding.ts';
import { createHost } from './host.ts';
import type { Codecs } from './hosted-image.ts';
import { announceReady, loadWasmFromPage, postToPage } from './worker-scope.ts';

/** Makes this worker decode for the page. */
export function serveCodecs(codecs: Omit<Codecs, 'loadWasm'>): void {
  const receive = createHost({ ...codecs, loadWasm: loadWasmFromPage }, postToPage);
  self.addEventListener('message', ({ data }: MessageEvent<ToWorker>) => receive(data));
  announceReady();
}
