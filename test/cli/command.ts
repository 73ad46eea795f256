// Runs the command in this process, in a folder of its own.
import { readdirSync, readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { run } from '../../src/cli/run.ts';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { folderWith } from '../scripts/folder.ts';
import { colorAt, paint } from '../support/fixtures/frames.ts';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];

export const FRAMES = [RED, GREEN, BLUE].map((color, index) => ({
  ...paint(8, 4, (x, y) => (x === 7 && y === 0 ? WHITE : color)),
  duration: 100 * (index + 1),
}));

/** 8×4, with a white pixel at the top right. It is red, green and blue for 100, 200 and 300 ms, and plays twice. */
export const GIF = await encodeImage(FRAMES, { format: 'gif', loopCount: 2 });

export const plainPng = (color, width = 2, height = 2) =>
  encodeImage(
    paint(width, height, () => color),
    { format: 'png' },
  );

/** Works in a new folder until the test ends. It holds `in.gif` and these files. */
export function enterFolder(files = {}) {
  const before = process.cwd();
  process.chdir(folderWith({ 'in.gif': GIF, ...files }));
  onTestFinished(() => process.chdir(before));
}

export const listFiles = () =>
  readdirSync('.', { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

function collector(isTTY) {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { isTTY, bytes: () => Buffer.concat(chunks) });
}

/** `line` is split at its spaces, unless it is an array. `input` is the chunks of standard input. */
export async function command(line, { input = [], isTTY = false } = {}) {
  const [stdout, stderr] = [collector(isTTY), collector(isTTY)];
  const stdin = () => Object.assign(Readable.from(input), { isTTY });
  const args = Array.isArray(line) ? line : line.split(' ');
  const code = await run({ args, version: '1.2.3', stdin, stdout, stderr });
  return { code, bytes: stdout.bytes(), stdout: String(stdout.bytes()), stderr: String(stderr.bytes()) };
}

/** Decodes a file or bytes. `colors` has the top left pixel of each frame. */
export async function read(file) {
  const image = await openImage(typeof file === 'string' ? readFileSync(file) : file);
  const frames = [];
  for await (const frame of image) frames.push(frame);
  const { format, width, height, durations, loopCount } = image;
  return { format, width, height, durations, loopCount, frames, colors: frames.map((frame) => colorAt(frame, 0, 0)) };
}

/** Runs a command that must succeed, and reads what it wrote. */
export async function make(line, output = 'out.png') {
  const { code, stderr } = await command(`${line} -o ${output}`);
  expect(code, stderr).toBe(0);
  return { ...(await read(output)), stderr, size: readFileSync(output).length };
}
