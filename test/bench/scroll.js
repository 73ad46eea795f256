import { setTimeout as sleep } from 'node:timers/promises';
import { alternate, printTable } from './figures.js';
import { readProcesses } from './processes.js';
import { makeSequence } from './scroll-frames.js';

const LINE = { latency: 100, megabits: 10 };
const SWEEP = 2000;

export const SCROLL_PEERS = ['by hand', 'fast-image-sequence', 'fast-image-sequence whole'];

const USUAL = { name: '150 JPEGs', count: 150, width: 960, shownWidth: 960, waits: [1500, 10_000] };

/** The input of each section. A sweep starts after each of its `waits`. */
export const SEQUENCES = {
  scroll: USUAL,
  'scroll-few': { ...USUAL, name: '24 frames', count: 24, waits: [1500] },
  'scroll-many': { ...USUAL, name: '1,000 frames', count: 1000, waits: [10_000] },
  'scroll-4k': { ...USUAL, name: '4K stills', width: 3840, line: { latency: 20, megabits: 100 }, waits: [10_000] },
  'scroll-webp': { ...USUAL, name: 'Transparent WebP', format: 'webp' },
  'scroll-phone': { ...USUAL, name: "A phone's width", shownWidth: 375 },
  'scroll-firefox': { ...USUAL, name: 'Firefox', engine: 'Firefox' },
};

/** In a browser started for it. The memory is that of all its processes after the sweep, above a blank page. */
function measureSweep(lab, player, urls, wait, { shownWidth, line = LINE, engine = 'Chromium' }) {
  return lab.withPage(async (call) => {
    await call('scrolling', 'prepare');
    await sleep(engine === 'Chromium' ? 1500 : 5000);
    const blank = await readProcesses(engine);
    lab.setLine(line);
    const result = await call('scrolling', 'sweep', player, urls, { shownWidth, wait, time: SWEEP });
    lab.setLine(undefined);
    return { ...result, 'memory MB': (await readProcesses(engine)).memory - blank.memory };
  }, engine);
}

/** How far the picture lags behind a scroll through a whole sequence. */
export async function benchScroll({ lab, runs, peers, input }) {
  const { name, format = 'jpg', waits } = input;
  const frames = await makeSequence(input);
  const urls = frames.map((bytes, frame) => lab.urlOf(`${name}/${frame}.${format}`, bytes));
  const kilobytes = Math.round(Buffer.concat(frames).length / frames.length / 1000);
  for (const wait of waits) {
    const results = await alternate(['ours', ...peers], runs, (player) => measureSweep(lab, player, urls, wait, input));
    const rows = Object.entries(results).map(([player, result]) => ({ player, ...result }));
    printTable(`${name}, ${kilobytes} KB each: a sweep that starts after ${wait / 1000} s`, rows);
  }
}
