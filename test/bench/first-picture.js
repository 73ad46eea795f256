import { setTimeout as sleep } from 'node:timers/promises';
import { alternate, printTable } from './figures.js';
import { throttle } from './lab.js';

/** Mounts one player in a running page, in a browser started for each run. */
function timeMount(lab, player, url, line) {
  return lab.withPage(async (call, page) => {
    // The app's own bundle is in, and the browser has finished starting. Our lazy chunks are still to come.
    await call('first-picture', 'prepare');
    if (line) await throttle(page, line);
    await sleep(1000);
    return call('first-picture', 'timeFirstPicture', player, url);
  }, 'Chromium');
}

export function printWaits(title, results) {
  const rows = Object.entries(results).map(([player, { time }]) => ({
    player,
    ms: time,
    'after <img> ms': time - results['<img>'].time,
  }));
  printTable(title, rows);
}

/** The wait for the first picture of a large file on a fast line. */
export async function benchFirstPicture({ lab, files, runs, peers }) {
  const url = `${lab.urlOf(files[0])}?mbits=100`;
  const results = await alternate(['ours', '<img>', ...peers], runs, (name) => timeMount(lab, name, url));
  printWaits('First picture at 100 Mbit/s', results);
}

/** The wait for the first picture where every round of requests costs 150 ms. */
export async function benchLatency({ lab, files, runs }) {
  const url = lab.urlOf(files[0]);
  const contenders = {
    ours: ['ours', url],
    'ours, no extension': ['ours', url.replace(/\.\w+$/, '')],
    '<img>': ['<img>', url],
  };
  const measure = (name) => timeMount(lab, ...contenders[name], { latency: 150 });
  printWaits('First picture at 150 ms of latency', await alternate(Object.keys(contenders), runs, measure));
}
