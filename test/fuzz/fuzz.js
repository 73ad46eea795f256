import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { wasm } from '../../scripts/vite-wasm.js';

const FORMATS = ['gif', 'png', 'webp', 'avif', 'jpeg', 'jp2', 'tiff', 'bmp', 'ico', 'icns'];
export const TARGET_NAMES = [...FORMATS, 'parseGif', 'updateWebp', 'lzwDecode', 'atlas', 'atlasText'];

/** Processor time for one case, in milliseconds. Unlike time on the clock, a busy machine does not use it up. */
const DEADLINE = 5000;
const MEMORY_CAP = 512 * 2 ** 20;
const LONGEST_CASE = 2 ** 20;

/** Bundles the worker into a temporary folder. `targets` names a module to use in place of `targets.ts`. */
export async function buildFuzzer(targets = './targets.ts') {
  const outDir = await mkdtemp(join(tmpdir(), 'fuzzer-'));
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [wasm()],
    resolve: { alias: { './targets.ts': join(import.meta.dirname, targets) } },
    ssr: { noExternal: true, external: ['sharp'] },
    build: {
      ssr: join(import.meta.dirname, 'worker.ts'),
      outDir,
      rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
    },
  });
  // sharp, which makes samples, is native code and cannot be bundled.
  await symlink(join(import.meta.dirname, '../../node_modules'), join(outDir, 'node_modules'), 'junction');
  return {
    run: (name, options) => runTarget(join(outDir, 'worker.mjs'), name, options),
    remove: () => rm(outDir, { recursive: true }),
  };
}

/**
 * Runs up to `cuts` cut files and then `cases` mutated ones, or only the bytes in `replay`. Gives how many were run,
 * how many of them were read, and the shortest file for each distinct fault. Run one at a time: the time and memory
 * that it watches are the whole process's.
 */
async function runTarget(file, name, options) {
  const { seed = 1, cases = 0, cuts = Infinity, replay, deadline = DEADLINE, memoryCap = MEMORY_CAP } = options;
  const counter = () => new Uint32Array(new SharedArrayBuffer(4));
  const progress = { started: counter(), read: counter(), length: counter() };
  const current = new Uint8Array(new SharedArrayBuffer(Math.max(LONGEST_CASE, replay?.length ?? 0)));
  const findings = new Map();
  function report(finding) {
    const kind = finding.cause.split('\n', 2).join().replace(/\d+/g, '');
    if (!(findings.get(kind)?.bytes.length <= finding.bytes.length)) findings.set(kind, finding);
  }

  for (;;) {
    const first = progress.started[0];
    const workerData = { name, seed, cases, cuts, first, replay, progress, current, memoryCap };
    const cause = await watch(new Worker(file, { workerData }), { progress, first, deadline, memoryCap, report });
    if (!cause) return { total: progress.started[0], read: progress.read[0], findings: [...findings.values()] };
    if (progress.started[0] === first) throw new Error(`The samples for ${name} could not be made. ${cause}`);
    report({ bytes: current.slice(0, progress.length[0]), cause });
  }
}

/** Resolves once the worker is gone: with the cause, if it did not finish. */
async function watch(worker, { progress, first, deadline, memoryCap, report }) {
  const cpuTime = ({ user, system } = process.cpuUsage()) => (user + system) / 1000;
  let last = { index: first, time: cpuTime(), memory: Infinity };
  let timer;
  const cause = await new Promise((stop) => {
    worker.on('message', (message) => (message === 'done' ? stop() : report(message)));
    worker.on('error', (error) => stop(`Uncaught: ${error?.stack ?? error}`));
    worker.on('exit', () => stop('It never settled.'));
    timer = setInterval(() => {
      const now = { index: progress.started[0], time: cpuTime(), memory: process.memoryUsage.rss() };
      if (now.index === first) return;
      // Memory counts from the first case, so that a leak is found too.
      if (now.index !== last.index) last = { ...now, memory: Math.min(now.memory, last.memory) };
      if (now.time - last.time > deadline) stop('It took too long.');
      if (now.memory - last.memory > memoryCap) stop('It took too much memory.');
    }, 20);
  });
  clearInterval(timer);
  await worker.terminate();
  return cause;
}
