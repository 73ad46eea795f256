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

/** The least busy thread for a format. One is started if all are in use and the settings allow it. */
export function threadFor(format: EncodeFormat): EncodingThread {
  const pool = poolFor(format);
  const allAreInUse = pool.every((thread) => thread.jobCount > 0);
  if (allAreInUse && pool.length < mostWorkers()) pool.unshift(startThread(format));
  return pool[0];
}

/** All the other threads that a format may have. Those that are missing are started. */
export function threadsBeside(format: EncodeFormat, own: EncodingThread): EncodingThread[] {
  const pool = poolFor(format);
  while (pool.length < mostWorkers()) pool.push(startThread(format));
  return pool.filter((thread) => thread !== own).slice(0, mostWorkers() - 1);
}

function mostWorkers(): number {
  return settings.workers ?? Math.min(countCores(), MOST_WORKERS);
}

function familyOf(format: EncodeFormat): string {
  return `./${format}.ts` in ENTRIES ? `./${format}.ts` : './stills.ts';
}

/** The running threads, the least busy first. */
function poolFor(format: EncodeFormat): EncodingThread[] {
  const pool = (pools.get(familyOf(format)) ?? []).filter((thread) => !thread.ended);
  pools.set(familyOf(format), pool);
  return pool.sort((a, b) => a.jobCount - b.jobCount);
}

function startThread(format: EncodeFormat): EncodingThread {
  // libwebp takes as long to load as a worker does to start. The worker hears of a failure when it asks.
  if (format === 'webp') loadEncoderWasm('webpEncoder').catch(() => {});
  return new EncodingThread(startWorker(ENTRIES[familyOf(format)]), loadEncoderWasm);
}

async function startWorker(loadSource: () => Promise<string>): Promise<EncodingWorker | undefined> {
  return typeof Worker === 'undefined' ? startNodeThread(loadSource) : startBlobWorker(await loadSource());
}
