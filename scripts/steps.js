// Runs the commands of a test script, which may run side by side.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const cwd = join(import.meta.dirname, '..');
/** The output of each step that has failed, by its name. */
const failed = new Map();

export const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

/**
 * Runs Node with these arguments, and resolves to whether it passed. Unless the step is `live`, its output is held
 * back until it ends, so that steps do not write over each other.
 */
export async function step(name, args, { live = false } = {}) {
  const start = Date.now();
  const child = spawn(process.execPath, args, { cwd, stdio: live ? 'inherit' : 'pipe' });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');
  const passed = status === 0;
  console.log(`${passed ? '✓' : '✗'} ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  if (passed) process.stdout.write(Buffer.concat(output));
  else failed.set(name, Buffer.concat(output));
  return passed;
}

/** Fails the script if a step has failed. Its output comes last, where a log that is cut short still shows it. */
export function reportFailures() {
  if (failed.size === 0) return;
  for (const output of failed.values()) process.stdout.write(output);
  console.error(`Failed, with details above: ${[...failed.keys()].join(', ')}`);
  process.exitCode = 1;
}
