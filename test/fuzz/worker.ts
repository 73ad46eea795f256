// Runs the cases of one target. `fuzz.js` watches from outside, and stops it when a case hangs or swells.
import { parentPort, workerData } from 'node:worker_threads';
import { cutsOf, mutateBytes, randomFrom } from './cases.ts';
import { allowImageError } from './read-image.ts';
import { TARGETS } from './targets.ts';

const { name, seed, cases, cuts, first, replay, progress, current, memoryCap } = workerData;
const target = TARGETS[name];

async function* allCases() {
  if (replay) return yield () => replay;
  const samples = Object.values(await target.samples()).map((sample) => new Uint8Array(sample));
  let cut = 0;
  for (const bytes of cutsOf(samples)) {
    if (cut++ === cuts) break;
    yield () => bytes;
  }
  const { mutate = mutateBytes } = target;
  for (let index = 0; index < cases; index++) yield () => mutate(samples, randomFrom(`${name} ${seed} ${index}`));
}

let printed = '';
process.stdout.write = process.stderr.write = (text) => Boolean((printed += text));

/** Whether the file was read. Throws where anything else than that or an `ImageError` happens. */
async function check(bytes) {
  const given = bytes.slice();
  const before = process.memoryUsage().external;
  printed = '';
  let wasRead = false;
  try {
    await target.read(given);
    wasRead = true;
  } catch (error) {
    allowImageError(error);
  }
  // Memory that is taken but not yet written to does not show from outside.
  if (process.memoryUsage().external - before > memoryCap) throw new Error('It took too much memory.');
  if (printed) throw new Error(`It printed: ${printed}`);
  if (Buffer.compare(given, bytes) !== 0) throw new Error('It changed its input.');
  return wasRead;
}

let index = 0;
for await (const make of allCases()) {
  if (index++ < first) continue;
  const bytes = make();
  current.set(bytes);
  progress.length[0] = bytes.length;
  progress.started[0] = index;
  try {
    if (await check(bytes)) progress.read[0]++;
  } catch (error) {
    parentPort.postMessage({ bytes, cause: String(error?.stack ?? error) });
  }
}
parentPort.postMessage('done');
