import { settings } from '../../base/settings.ts';
import { loadEncoderWasm } from '../../codec/encode/encoder-wasm.ts';
import type { EncodeFormat } from '../../codec/parts/writing/encode-options.ts';
import { EncodingThread } from './encoding-thread.ts';
import { countCores, startNodeThread, type EncodingWorker } from './node-thread.ts';
import { startBlobWorker } from './start-worker.ts';

/** One worker for each family, so that making a GIF downloads no other encoder. The small writers share `stills`. */
const ENTRIES = import.meta.glob<string>('./*.ts', {
  base: '../entries/encode',
  query: '?worker-source',
  import: 'default',
});

/** More than this would only wait for the calling thread, which makes the frames. */
const MOST_WORKERS = 4;

/** Running threads, by family. */
const pools = new Map<string, EncodingThread[]>();

/**
 * The least busy thread for a format. One is started if all are in use and the settings allow it. A writer that hands
 * out tasks has little to do itself, so its own job does not count.
 */
export function threadFor(format: EncodeFormat, writer?: EncodingThread): EncodingThread {
  const { workers = Math.min(countCores(), MOST_WORKERS) } = settings;
  const family = `./${format}.ts` in ENTRIES ? `./${format}.ts` : './stills.ts';
  const loadOf = (thread: EncodingThread): number => thread.jobCount - Number(thread === writer);
  const pool = (pools.get(family) ?? []).filter((thread) => !thread.ended);
  pool.sort((a, b) => loadOf(a) - loadOf(b));
  const allAreInUse = pool.every((thread) => loadOf(thread) > 0);
  if (allAreInUse && pool.length < workers) pool.unshift(new EncodingThread(startWorker(family), loadEncoderWasm));
  pools.set(family, pool);
  return pool[0];
}

async function startWorker(family: string): Promise<EncodingWorker | undefined> {
  const loadSource = ENTRIES[family];
  if (family === './webp.ts') {
    // It takes as long to load as the worker does to start. The worker hears of a failure when it asks.
    loadEncoderWasm('webpEncoder').catch(() => {});
  }
  return typeof Worker === 'undefined' ? startNodeThread(loadSource) : startBlobWorker(await loadSource());
}
