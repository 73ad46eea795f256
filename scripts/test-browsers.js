// `npm run test:browsers`: the browser tests in each engine that `npm test` leaves out, with any arguments given.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const cwd = join(import.meta.dirname, '..');
const failed = [];

for (const mode of ['firefox', 'webkit', 'oldest']) {
  console.log(`\nBrowser tests: ${mode}`);
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'browser', '--mode', mode];
  // This mode leaves some files out, and a filter may name only those.
  if (mode === 'oldest') vitest.push('--passWithNoTests');
  const { status } = spawnSync(process.execPath, [...vitest, ...process.argv.slice(2)], { cwd, stdio: 'inherit' });
  if (status !== 0) failed.push(mode);
}
if (failed.length > 0) {
  console.error(`Failed, with details above: ${failed.join(', ')}`);
  process.exitCode = 1;
}
