import { alternate, median, percentile, printTable } from './figures.js';

/** Steps back and random seeks after one play, until painted. */
export async function benchSeek({ lab, files, runs }) {
  const results = await alternate(['ours', 'ImageDecoder'], runs, async (name) => {
    const time = (kind) => lab.withPage((call) => call('seeking', 'timeSeeks', name, lab.urlOf(files[0]), kind));
    const [back, random] = [await time('back'), await time('random')];
    return {
      back: median(back),
      back95: percentile(back, 0.95),
      random: median(random),
      random95: percentile(random, 0.95),
    };
  });
  const row = (measure, key, peerKey = key) => ({
    measure,
    'ours ms': results.ours[key],
    'ImageDecoder ms': results.ImageDecoder[peerKey],
    ratio: results.ours[key] / results.ImageDecoder[peerKey],
  });
  printTable('Seeking', [
    row('step back, median', 'back'),
    row("step back, 95th percentile against the peer's median", 'back95', 'back'),
    row('random seek, median', 'random'),
    row('random seek, 95th percentile', 'random95'),
  ]);
  return results;
}
