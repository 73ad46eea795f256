import { basename } from 'node:path';
import { alternate, geometricMean, printTable } from './figures.js';

/** All frames of each file, composited. */
export async function benchDecode({ lab, files, runs, title, peers, ours = 'ours' }) {
  const names = [ours, ...peers];
  const rows = await lab.withPage(async (call) => {
    const measured = [];
    for (const file of files) {
      const measure = (name) => call('decoders', 'timeDecode', name, lab.urlOf(file));
      await alternate(names, 1, measure);
      const results = await alternate(names, runs, measure);
      const times = Object.fromEntries(names.map((name) => [`${name} ms`, results[name].time]));
      const ratios = Object.fromEntries(peers.map((name) => [`× ${name}`, results[name].time / results[ours].time]));
      measured.push({ file: basename(file), ...times, ...ratios });
    }
    return measured;
  });
  const means = Object.fromEntries(
    peers.map((name) => [`× ${name}`, geometricMean(rows.map((row) => row[`× ${name}`]))]),
  );
  printTable(`${title}: time for all frames, and how many times as fast we are`, [
    ...rows,
    { file: 'geometric mean', ...means },
  ]);
  return means;
}
