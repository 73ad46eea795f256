import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildFuzzer, TARGET_NAMES } from './fuzz.js';

const USAGE = `Usage: npm run fuzz -- [--cases 100000] [--seed N] [--replay FILE] [target...]
Each target gets its samples cut at every length, then that many mutations. Targets: ${TARGET_NAMES.join(' ')}`;

function refuse(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

async function readArguments() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    options: { cases: text, seed: text, replay: text },
    allowPositionals: true,
  });
  const { cases = '100000', seed = String(Date.now() % 1e6), replay } = values;
  if (!/^\d+$/.test(cases) || !/^\d+$/.test(seed)) throw new Error('--cases and --seed take whole numbers.');
  const unknown = positionals.find((name) => !TARGET_NAMES.includes(name));
  if (unknown) throw new Error(`There is no target "${unknown}".`);
  if (replay && positionals.length !== 1) throw new Error('--replay needs one target.');
  return {
    names: positionals.length > 0 ? positionals : TARGET_NAMES,
    options: { cases: Number(cases), seed: Number(seed), replay: replay && new Uint8Array(await readFile(replay)) },
  };
}

const { names, options } = await readArguments().catch((error) => refuse(error.message));
const fuzzer = await buildFuzzer();
let folder;
if (!options.replay) console.log(`Seed ${options.seed}`);
try {
  for (const name of names) {
    const start = performance.now();
    const { total, read, findings } = await fuzzer.run(name, options);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(`${name}: ${total} cases in ${seconds} s, ${read} read, ${findings.length} findings`);
    for (const [index, { bytes, cause }] of findings.entries()) {
      folder ??= await mkdtemp(join(tmpdir(), 'fuzz-findings-'));
      const file = join(folder, `${name}-${index}.bin`);
      await writeFile(file, bytes);
      console.log(`\n${cause}\nReplay: npm run fuzz -- --replay ${file} ${name}\n`);
      process.exitCode = 1;
    }
  }
} finally {
  await fuzzer.remove();
}
