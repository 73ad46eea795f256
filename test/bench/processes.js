import { readdir, readFile } from 'node:fs/promises';

/** How the processes of each browser are named. */
const PROGRAMS = { Chromium: /chrom/i, Firefox: /firefox/i, WebKit: /webkit|MiniBrowser/i };
const TICKS_PER_SECOND = 100;

const read = (id, file) => readFile(`/proc/${id}/${file}`, 'utf8').catch(() => '');
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** The CPU seconds and the proportional memory in MB of all the processes of a browser that we started. Needs Linux. */
export async function readProcesses(engine = 'Chromium') {
  const ids = (await readdir('/proc')).map(Number).filter(Boolean);
  const all = await Promise.all(ids.map(readProcess));
  const time = performance.now() / 1000;
  const isOurs = (id) => id === process.pid || (id > 1 && isOurs(all.find((each) => each.id === id)?.parent));
  const own = all.filter(({ parent, program }) => isOurs(parent) && PROGRAMS[engine].test(program));
  const sizes = await Promise.all(own.map(({ id }) => proportionalMegabytes(id)));
  return { time, cpu: sum(own.map(({ cpu }) => cpu)), memory: sum(sizes) };
}

async function readProcess(id) {
  const [stat, command] = await Promise.all([read(id, 'stat'), read(id, 'cmdline')]);
  // The fields that follow the name, which may hold spaces.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const cpu = (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  return { id, parent: Number(fields[1]), cpu, program: command.split(/[\0 ]/)[0] };
}

async function proportionalMegabytes(id) {
  return Number(/Pss:\s+(\d+)/.exec(await read(id, 'smaps_rollup'))?.[1] ?? 0) / 1024;
}
