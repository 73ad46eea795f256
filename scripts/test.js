// `npm test`: lints beside the build and the checks that need it, then runs Vitest with any arguments given.
import { exec, spawnSync } from 'node:child_process';
import { join } from 'node:path';

const cwd = join(import.meta.dirname, '..');
const failed = [];

/** Output is held back until a step ends, so that steps do not write over each other. */
function step(command) {
  const start = Date.now();
  return new Promise((resolve) => {
    exec(command, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      console.log(`${error ? '✗' : '✓'} ${command} (${Math.round((Date.now() - start) / 1000)} s)`);
      process.stdout.write(stdout + stderr);
      if (error) failed.push(command);
      resolve(!error);
    });
  });
}

async function buildAndCheck() {
  if (!(await step('node scripts/build.js'))) return false;
  await Promise.all(['api-report', 'check-docs', 'check-releases'].map((name) => step(`node scripts/${name}.js`)));
  return true;
}

console.log('Linting and building…');
const [built] = await Promise.all([buildAndCheck(), step('eslint .'), step('prettier --check . --log-level warn')]);
if (built) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'vitest.package.config.ts', '--project=!slow'];
  const { status } = spawnSync(process.execPath, [...vitest, ...process.argv.slice(2)], { cwd, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
if (failed.length > 0) {
  console.error(`Failed before the tests, with details above: ${failed.join('; ')}`);
  process.exitCode = 1;
}
