import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';
import { userEnvironment } from './run.ts';

/** Runs a Node script until the test ends. Resolves to the local URL that it prints. */
export function startServer(cwd, script, ...args) {
  const child = spawn(process.execPath, [script, ...args], { cwd, env: userEnvironment() });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const url = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(stripVTControlCharacters(output))?.[1];
      if (url) resolve(`${url}/`);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`${script} ended:\n${output}`)), reject);
  });
}
