#!/usr/bin/env node
import { createWriteStream, fstatSync } from 'node:fs';
import type { Writable } from 'node:stream';
import { run } from './run.ts';

/** The package's, which the build fills in. */
declare const VERSION: string;

// Into a file, `process.stdout` takes a write that a full disk has cut short for a whole one.
const stdout: Writable = fstatSync(1).isFile() ? createWriteStream('', { fd: 1 }) : process.stdout;
// A failure to write the result is reported where it is written. One to write a message has nowhere to go.
for (const stream of [stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await run({
  args: process.argv.slice(2),
  version: VERSION,
  stdin: () => process.stdin,
  stdout,
  stderr: process.stderr,
});
