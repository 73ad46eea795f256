// `npm test`: builds, then runs Vitest with any arguments given. The other checks run meanwhile, when a core is idle.
import { exec, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';

const cwd = join(import.meta.dirname, '..');
const failed = [];

/** Output is held back until a step ends, so that steps do not write over each other. */
function step(command, priority = constants.priority.PRIORITY_LOW) {
  const start = Date.now();
  return new Promise((resolve) => {
    const { pid } = exec(command, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      console.log(`${error ? '✗' : '✓'} ${command} (${Math.round((Date.now() - start) / 1000)} s)`);
      process.stdout.write(stdout + stderr);
      if (error) failed.push(command);
      resolve(!error);
    });
    if (priority > 0) setPriority(pid, priority);
  });
}

async function runVitest() {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'vitest.package.config.ts', '--project=!slow'];
  const run = spawn(process.execPath, [...vitest, ...process.argv.slice(2)], { cwd, stdio: 'inherit' });
  const [status] = await once(run, 'exit');
  if (status !== 0) process.exitCode = 1;
}

async function buildAndTest() {
  if (!(await step('node scripts/build.js', 0))) return;
  const checks = ['api-report', 'check-docs'].map((name) => step(`node scripts/${name}.js`));
  await Promise.all([runVitest(), ...checks]);
}

console.log('Building…');
await Promise.all([buildAndTest(), step('eslint .'), step('prettier --check . --log-level warn')]);
if (failed.length > 0) {
  console.error(`Failed, with details above: ${failed.join('; ')}`);
  process.exitCode = 1;
}
