import type { ImageFormat } from '../../base/image-types.ts';
import { loadCode } from '../../base/load-code.ts';
import type { WorkerSettings } from '../../base/settings.ts';
import { loadDecoderWasm } from '../../codec/decode/decoder-wasm.ts';
import { startBlobWorker, startWorker } from './start-worker.ts';
import { Thread } from './thread.ts';
import { loadDecodingWorker } from './worker-sources.ts';

/** Running threads, by what they can decode. */
const pools = new Map<unknown, Thread[]>();

/** The least busy thread for a format. One is started if all are in use and the settings allow it. */
export function threadFor(format: ImageFormat, settings: WorkerSettings): Thread {
  const { workers = defaultWorkers(), createWorker } = settings;
  const key = workers === 0 ? 'page' : (createWorker ?? format);
  const pool = (pools.get(key) ?? []).filter((thread) => !thread.ended);
  pool.sort((a, b) => a.imageCount - b.imageCount);
  const allAreInUse = pool.every((thread) => thread.imageCount > 0);
  if (pool.length === 0 || (allAreInUse && pool.length < workers)) pool.unshift(startThread(format, settings));
  pools.set(key, pool);
  return pool[0];
}

/** A thread outside the pool, for an image that may have killed one. */
export function startThread(format: ImageFormat, { workers, createWorker }: WorkerSettings): Thread {
  // The kernels that it is likely to need load beside the worker, which meets a failure when it asks for one.
  const kernels = format === 'gif' || format === 'png' ? [format, 'shrink'] : ['shrink'];
  void Promise.allSettled(kernels.map((name) => loadDecoderWasm(name)));
  return new Thread(async () => {
    if (workers === 0) return;
    if (createWorker) return startWorker(createWorker);
    if (typeof Worker === 'undefined') return;
    return startBlobWorker(await loadCode(() => loadDecodingWorker(format)));
  });
}

/** Half the cores, from 1 to 3. */
function defaultWorkers(): number {
  return Math.min(Math.max((globalThis.navigator?.hardwareConcurrency ?? 2) >> 1, 1), 3);
}
