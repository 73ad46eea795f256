import type { LoadWasm } from '../../base/wasm.ts';
import type { FromWorker, ToWorker } from '../messages/decoding.ts';
import { fromWire } from '../messages/wire-error.ts';

// What every worker does on its own side. `client/start-worker.ts` is the other.

export function postToPage(message: FromWorker, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}

/** The handshake, and the answer to a ping. */
export function announceReady(): void {
  postToPage({ type: 'ready' });
}

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** A worker made from a Blob cannot import, so the page loads and compiles for it. */
export const loadWasmFromPage: LoadWasm = (name) => {
  if (!modules.has(name)) modules.set(name, askPage(name));
  return modules.get(name)!;
};

function askPage(name: string): Promise<WebAssembly.Module> {
  return new Promise((resolve, reject) => {
    self.addEventListener('message', function listener({ data }: MessageEvent<ToWorker>) {
      if (data.type !== 'wasm' || data.name !== name) return;
      self.removeEventListener('message', listener);
      if (data.module) return resolve(data.module);
      if (data.error!.code === 'network') modules.delete(name);
      reject(fromWire(data.error!));
    });
    postToPage({ type: 'need-wasm', name });
  });
}
