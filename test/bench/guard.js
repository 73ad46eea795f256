import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { alternate, printTable } from './figures.js';
import { readProcesses } from './processes.js';

const SETTLE = 2000;
const MEASURE = 5000;

/** What the flash guard costs. A file that it holds would cost nothing, and so is left out on both sides. */
export async function benchGuard({ lab, codec, edit, files, long, width, runs }) {
  const calm = [];
  for (const file of files) {
    if (!(await edit.findFlash(await codec.openImage(await readFile(file)), { width, loop: true }))) calm.push(file);
  }
  const urls = calm.map((file) => lab.urlOf(file));
  const offAndOn = (count, measure) =>
    alternate(['off', 'on'], count, (guard) => lab.withPage((call) => measure(call, guard === 'on')));

  const cpu = await offAndOn(runs, async (call, flashGuard) => {
    await sleep(SETTLE);
    const start = await readProcesses();
    await call('guard', 'playOneLoop', urls, { width, flashGuard });
    const round = await readProcesses();
    await call('guard', 'playOn');
    await sleep(SETTLE);
    const before = await readProcesses();
    await sleep(MEASURE);
    const after = await readProcesses();
    return {
      'first loop, CPU s': round.cpu - start.cpu,
      'later, CPU %': (100 * (after.cpu - before.cpu)) / (after.time - before.time),
    };
  });
  printTable(
    `The flash guard on the ${calm.length} files of the feed that it lets play`,
    Object.keys(cpu.on).map((measure) => {
      const [off, on] = [cpu.off[measure], cpu.on[measure]];
      return { measure, off, on, 'on / off': on / off };
    }),
  );

  const rows = [];
  for (const [file, shown] of [...long.map((file) => [file]), ...calm.map((file) => [file, width])]) {
    const { off, on } = await offAndOn(runs + 2, async (call, flashGuard) => {
      // A new page's process goes on starting for a while.
      await sleep(500);
      return { time: await call('guard', 'timeToMotion', lab.urlOf(file), { width: shown, flashGuard }) };
    });
    rows.push({ file: basename(file), off: off.time, on: on.time, delay: on.time - off.time });
  }
  printTable('From the mount to the second frame, in a new page, in ms', rows);
}
