import { alternate, printTable } from './figures.js';

const COUNT = 450;

/** A small GIF of eight frames, in colours of its own. */
function smallGif(codec, number) {
  const frames = Array.from({ length: 8 }, (_, frame) => {
    const data = new Uint8ClampedArray(32 * 32 * 4);
    new Uint32Array(data.buffer).fill(0xff000000 + number * 9973).fill(0xffffffff, frame * 128, frame * 128 + 128);
    return { width: 32, height: 32, data, duration: 100 };
  });
  return codec.encodeImage(frames, { format: 'gif' });
}

/** The main thread's work until every view of a page full of small files has loaded. */
export async function benchMany({ lab, codec, runs }) {
  const urls = [];
  for (let number = 0; number < COUNT; number++) urls.push(lab.urlOf(`${number}.gif`, await smallGif(codec, number)));
  const contenders = {
    'ours, all different': ['ours', urls],
    'ours, copies of one': ['ours', Array(COUNT).fill(urls[0])],
    '<img>, all different': ['<img>', urls],
  };
  const results = await alternate(Object.keys(contenders), runs, (name) =>
    lab.withPage(async (call, page) => {
      await call('many', 'prepare');
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable');
      const read = async () => {
        const { metrics } = await session.send('Performance.getMetrics');
        return metrics.find((metric) => metric.name === 'TaskDuration').value * 1000;
      };
      const before = await read();
      await call('many', 'mountAll', ...contenders[name]);
      return { time: (await read()) - before };
    }),
  );
  const rows = Object.entries(results).map(([player, { time }]) => ({
    player,
    'main thread ms': time,
    '× copies': time / results['ours, copies of one'].time,
  }));
  printTable(`${COUNT} small GIFs`, rows);
}
