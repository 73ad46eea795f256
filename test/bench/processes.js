import { readFile } from 'node:fs/promises';

/** The CPU seconds and the proportional memory in MB of all a browser's processes. Memory needs Linux. */
export async function readProcesses(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const time = performance.now() / 1000;
  const sizes = await Promise.all(processInfo.map(({ id }) => proportionalMegabytes(id)));
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  return { time, cpu: sum(processInfo.map(({ cpuTime }) => cpuTime)), memory: sum(sizes) };
}

async function proportionalMegabytes(id) {
  if (process.platform !== 'linux') return NaN;
  const rollup = await readFile(`/proc/${id}/smaps_rollup`, 'utf8').catch(() => 'Pss: 0');
  return Number(/Pss:\s+(\d+)/.exec(rollup)?.[1] ?? 0) / 1024;
}
