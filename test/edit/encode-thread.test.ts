import threads from 'node:worker_threads';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { encodeImage } from '../../src/codec/index.ts';
import { createRecorder, ImageFrames } from '../../src/edit/index.ts';
import { decodeWithSharp } from '../support/sharp.ts';
import { paint, picture, pixelAt, RED, solid } from './pictures.ts';
import { filmOfGif } from './read-gif.ts';

const { Worker } = threads;
let started;

beforeEach(() => {
  started = [];
  threads.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      started.push(this);
    }
  };
});

afterEach(async () => {
  threads.Worker = Worker;
  await vi.waitUntil(() => started.every(({ threadId }) => threadId === -1), { timeout: 10_000, interval: 5 });
});

function listOf(pictures) {
  const frames = new ImageFrames();
  for (const pixels of pictures) frames.add(pixels);
  return frames;
}

test.each(['gif', 'png', 'webp', 'jpeg', 'jp2', 'tiff'])(
  'a thread writes the same %s as the caller',
  async (format) => {
    const pixels = paint(32, 32, (x, y) => [x * 8, y * 8, 90, 255]);
    const bytes = await listOf([pixels]).encode({ format });
    expect(started).toHaveLength(1);
    expect(bytes).toEqual(await encodeImage(pixels, { format }));
  },
);

test('a recording is encoded on a thread', async () => {
  const recorder = createRecorder({ format: 'png', mode: 'realtime' });
  await recorder.add(solid(4, 4, RED));
  const file = await recorder.finish();
  expect(started).toHaveLength(1);
  expect(pixelAt(await decodeWithSharp(await file.arrayBuffer()), 2, 2)).toEqual(RED);
});

test('the caller encodes where no thread can start', async () => {
  threads.Worker = Symbol;
  expect(await filmOfGif(await listOf([picture('r'), picture('b')]).encode({ format: 'gif' }))).toEqual(['r', 'b']);
});

test('a mistake keeps its class, and a thread that dies gives an error', async () => {
  await expect(listOf([solid(70_000, 1, RED)]).encode({ format: 'gif' })).rejects.toBeInstanceOf(RangeError);
  const frames = listOf(Array.from({ length: 300 }, () => picture('r')));
  const encoding = frames.encode({ format: 'gif', onProgress: () => void started[1].terminate() });
  await expect(encoding).rejects.toThrow(/worker stopped/);
});
