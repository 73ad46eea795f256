import type { LoadWasm } from '../../base/wasm.ts';
import type { FromWorker } from '../messages/decoding.ts';
import { toWire } from '../messages/wire-error.ts';
import { trusted, type UrlPolicy } from '../../base/settings.ts';
import { everySecond, LONGEST_SILENCE } from './watchdog.ts';

declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy };

/** Starts a bundled worker. Gives `undefined` where workers are missing or forbidden. */
export async function startBlobWorker(source: string): Promise<Worker | undefined> {
  let url = '';
  const worker = await startWorker(() => {
    url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    return new Worker(trust(url));
  });
  if (url) URL.revokeObjectURL(url);
  return worker;
}

/** Vouches for our own Blob under Trusted Types. A page may refuse the policy and still take a plain URL. */
function trust(url: string): string {
  try {
    trusted.policy ??= trustedTypes.createPolicy('animated-image-kit', { createScriptURL: (own) => own });
    return trusted.policy.createScriptURL(url);
  } catch {
    return url;
  }
}

/** Waits for a worker's handshake, since a policy blocks one only by a later event. */
export async function startWorker(create: () => Worker): Promise<Worker | undefined> {
  let worker: Worker;
  try {
    worker = create();
  } catch {
    return;
  }
  const ready = await new Promise<boolean>((resolve) => {
    const settle = (result: boolean): void => {
      stopWaiting();
      resolve(result);
    };
    const stopWaiting = everySecond((seconds) => {
      if (seconds >= LONGEST_SILENCE) settle(false);
    });
    worker.addEventListener('error', () => settle(false), { once: true });
    worker.addEventListener('message', () => settle(true), { once: true });
  });
  if (ready) return worker;
  worker.terminate();
}

/** Answers a worker's requests for WebAssembly. */
export function serveWasm(worker: Worker, loadWasm: LoadWasm): void {
  worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
    if (data.type !== 'need-wasm') return;
    loadWasm(data.name)
      .then((module) => worker.postMessage({ type: 'wasm', name: data.name, module }))
      .catch((error) => worker.postMessage({ type: 'wasm', name: data.name, error: toWire(error) }));
  });
}
