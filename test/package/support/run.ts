import { execFile } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../../..');

/** The environment of a user's shell: without what npm and Vitest add for this project, and without telemetry. */
export function userEnvironment() {
  const isAdded =
    /^(NODE_ENV|NODE_PATH|TEST|VITEST.*|npm_(package_.*|lifecycle_.*|config_(local_prefix|ignore_scripts)))$/;
  const kept = Object.entries(process.env).filter(([name]) => !isAdded.test(name));
  return { ...Object.fromEntries(kept), NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
}

/** Resolves to all that a program printed, or rejects with it. */
export function run(cwd, program, ...args) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: userEnvironment(), maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout + stderr);
    });
  });
}

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

/** Runs a program of one of this project's dev dependencies. */
export const tool = (cwd, name, ...args) => node(cwd, join(ROOT, 'node_modules/.bin', name), ...args);
