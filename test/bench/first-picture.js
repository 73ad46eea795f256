import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../../scripts/find-browser.js';
import { alternate, printTable } from './figures.js';

/** The wait for the first picture on a 100 Mbit/s line, in a browser started for each run. */
export async function benchFirstPicture({ lab, files, runs }) {
  const results = await alternate(['ours', '<img>', '@react-gifs/tools'], runs, async (name) => {
    const browser = await launchChromium();
    const measure = async (call) => {
      // The app's own bundle is in, and the browser has finished starting. Our lazy chunks are still to come.
      await call('first-picture', 'prepare');
      await sleep(1000);
      return call('first-picture', 'timeFirstPicture', name, `${lab.urlOf(files[0])}?mbits=100`);
    };
    return lab.withPage(measure, browser).finally(() => browser.close());
  });
  const rows = Object.entries(results).map(([player, { time }]) => ({
    player,
    ms: time,
    'after <img> ms': time - results['<img>'].time,
  }));
  printTable('First picture at 100 Mbit/s', rows);
}
