import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { alternate, printTable } from './figures.js';
import { readProcesses } from './processes.js';

const WARM_UP = 6000;
const MEASURE = 5000;
const NATIVE = ['ours, native', 'ours, native, paused'];

/** Many views playing at once. Memory and CPU are those of all the browser's processes, above a blank page. */
export async function measureWall(lab, name, { urls, framesPerSecond, options }, engine) {
  return lab.withPage(async (call) => {
    // A browser that has just started goes on loading its own parts for a while.
    await sleep(engine ? 5000 : 1500);
    const blank = await readProcesses(engine);
    await call('wall', 'mount', name, urls, options);
    await sleep(WARM_UP);
    const read = async () => ({ ...(await call('wall', 'readTotals')), processes: await readProcesses(engine) });
    const before = await read();
    await sleep(MEASURE);
    const after = await read();
    const cpu = after.processes.cpu - before.processes.cpu;
    const frames = after.frames - before.frames;
    const tellsOfFrames = !['<img>', 'CSS steps()', ...NATIVE].includes(name);
    const dueFrames = (framesPerSecond * (after.time - before.time)) / 1000;
    return {
      'memory MB': after.processes.memory - blank.memory,
      'CPU %': (100 * cpu) / (after.processes.time - before.processes.time),
      'frames shown %': tellsOfFrames ? (100 * frames) / dueFrames : NaN,
      'longest task ms': after.longestTask,
      'cache MiB': after.mostUsed / 2 ** 20,
      'CPU ms a frame': (1000 * cpu) / frames,
      decodes: after.decodes,
    };
  }, engine);
}

async function wallOf({ lab, codec }, files, options) {
  let framesPerSecond = 0;
  for (const file of files) {
    const { frames } = await codec.openImage(file.bytes ?? (await readFile(file)));
    framesPerSecond += (1000 * frames.length) / frames.reduce((sum, frame) => sum + frame.duration, 0);
  }
  return { urls: files.map((file) => lab.urlOf(file.name ?? file, file.bytes)), framesPerSecond, options };
}

/** Every player on the same wall. Ours also runs with each of the `budgets`, in MiB, and with `native` as native views. */
export async function benchWall(context) {
  const { lab, files, runs, title, peers, width, budgets = [], native, engine } = context;
  const wall = await wallOf(context, files, { width, loopCount: 0 });
  const contenders = Object.fromEntries([
    ['ours', ['ours', wall]],
    ...budgets.map((size) => [
      `ours, ${size} MiB`,
      ['ours', { ...wall, options: { ...wall.options, budget: size * 2 ** 20 } }],
    ]),
    ...[...(native ? NATIVE : []), ...peers].map((name) => [name, [name, wall]]),
  ]);
  const results = await alternate(Object.keys(contenders), runs, (name) =>
    measureWall(lab, ...contenders[name], engine),
  );
  const rows = Object.entries(results).map(
    ([player, { 'CPU ms a frame': _, 'cache MiB': cache, decodes, ...result }]) => ({
      player,
      ...result,
      'memory / <img>': result['memory MB'] / results['<img>']?.['memory MB'],
      'CPU / <img>': result['CPU %'] / results['<img>']?.['CPU %'],
      ...(player.startsWith('ours') && { 'cache MiB': cache, 'frames decoded': decodes }),
    }),
  );
  printTable(`${title} (a longest task of 0 is under 50 ms)`, rows);
  return results;
}

/** Ours alone, with ten times the views, and backward. */
export async function benchGrowth(context) {
  const { lab, runs, long, small } = context;
  const bytes = await readFile(small);
  const copies = (count) => Array.from({ length: count }, (_, copy) => ({ name: `copy-${copy}.gif`, bytes }));
  const walls = {
    'the long file': await wallOf(context, [long], { loopCount: 0 }),
    'the long file in reverse': await wallOf(context, [long], { loopCount: 0, direction: 'reverse' }),
    'the long file there and back': await wallOf(context, [long], { loopCount: 0, direction: 'alternate' }),
    '8 separate files': await wallOf(context, copies(8), { loopCount: 0, width: 100 }),
    '80 separate files': await wallOf(context, copies(80), { loopCount: 0, width: 100 }),
  };
  const results = await alternate(Object.keys(walls), runs, (name) => measureWall(lab, 'ours', walls[name]));
  printTable(
    'Growth',
    Object.entries(results).map(([wall, { decodes: _, ...result }]) => ({ wall, ...result })),
  );
}

/** A file with ten times the frames of the long one, which arrives all at once. */
export async function benchHugeFile(context) {
  const { lab, runs, files } = context;
  const gif = await readFile(files[0]);
  // The blocks lie between the global colour table and the trailer.
  const start = 13 + (gif[10] & 0x80 ? 6 << (gif[10] & 7) : 0);
  const bytes = Buffer.concat([gif.subarray(0, start), ...Array(10).fill(gif.subarray(start, -1)), gif.subarray(-1)]);
  const wall = await wallOf(context, [{ name: 'tenfold.gif', bytes }], { loopCount: 0 });
  const results = await alternate(['ours', '<img>'], runs, (name) => measureWall(lab, name, wall));
  const megabytes = bytes.length / 2 ** 20;
  const rows = Object.entries(results).map(([player, { decodes: _, ...result }]) => ({
    player,
    ...result,
    'memory / file': result['memory MB'] / megabytes,
  }));
  printTable(`A GIF of ${Math.round(bytes.length / 1e6)} MB`, rows);
}
