import { availableParallelism } from 'node:os';
import threads from 'node:worker_threads';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { createRecorder, ImageFrames } from '../../../src/edit/index.ts';
import { settings } from '../../../src/base/settings.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';
import { animate, footage, typing } from '../../support/fixtures/scenes.ts';
import { decodeWithSharp } from '../../support/sharp.ts';
import { paint, picture, pixelAt, RED, solid } from '../../edit/pictures.ts';
import { filmOfGif } from '../../edit/read-gif.ts';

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

const allThreadsEnd = () =>
  vi.waitUntil(() => started.every(({ threadId }) => threadId === -1), { timeout: 10_000, interval: 5 });

afterEach(async () => {
  threads.Worker = Worker;
  settings.workers = undefined;
  await allThreadsEnd();
});

function listOf(pictures) {
  const frames = new ImageFrames();
  for (const pixels of pictures) frames.add(pixels);
  return frames;
}

test.each(['gif', 'png', 'webp', 'jpeg', 'jp2', 'tiff'])(
  'a thread writes the same %s as the caller',
  async (format) => {
    // On a slow machine, even so small a job could ask for help.
    settings.workers = 1;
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
  const encoding = frames.encode({ format: 'gif', onProgress: () => void started.at(-1).terminate() });
  await expect(encoding).rejects.toThrow(/worker stopped/);
});

const FILMS = Array.from({ length: 20 }, (_, at) =>
  [...at.toString(3).padStart(3, 0)].map((digit, x) => `${'rgb'[digit]}${'rgb'[x]}`),
);
const filmAfterEncoding = async (film, options) =>
  filmOfGif(await listOf(film.map(picture)).encode({ format: 'gif', ...options }));

test('many jobs share a few threads, at once and one after another', async () => {
  expect(await Promise.all(FILMS.map((film) => filmAfterEncoding(film)))).toEqual(FILMS);
  const { length } = started;
  expect(length).toBe(Math.min(availableParallelism(), 4));
  for (const film of FILMS.slice(0, 3)) expect(await filmAfterEncoding(film)).toEqual(film);
  expect(started).toHaveLength(length);
});

/** Grain in the given number of colours. The frames are large enough that their work is shared. */
function grainyFrames(colors) {
  const random = seededRandom(2);
  const grey = (level) => [level & 255, (level * 3) & 255, level >> 2, 255];
  return animate(colors > 256 ? 5 : 30, 384, 256, (x, y, frame) => grey((x + y + frame * 9 + random(40)) % colors));
}

describe.each([
  ['webp', 'of text and footage', () => [...typing(6, 256, 256), ...footage(12, 256, 256), ...typing(24, 256, 256)]],
  ['png', 'of footage', () => footage(20, 256, 256)],
  ['gif', 'of many colours', () => grainyFrames(1000)],
  ['gif', 'of few colours', () => grainyFrames(200)],
])('a %s %s', (format, _, makeFrames) => {
  let frames;
  let expected;
  beforeAll(async () => {
    frames = makeFrames();
    expected = await encodeImage(frames, { format });
  });
  afterEach(async () => {
    settings.workers = undefined;
    await Promise.all(started.map((thread) => thread.terminate()));
  });

  /** Repeats the frames until a helper is at work, however fast the machine is, and then calls `act`. */
  async function encodeUntilHelped(act, signal) {
    settings.workers = 2;
    threads.Worker = class extends threads.Worker {
      postMessage(message, transfer) {
        super.postMessage(message, transfer);
        if (message.to === 'helper') act(started[1]);
      }
    };
    const recorder = createRecorder({ format, mode: 'render', signal });
    for (let count = 0; count < 2000; count++) await recorder.add(frames[count % frames.length]);
    await recorder.finish();
  }

  test('is the same file from three threads as from the calling one', async () => {
    settings.workers = 3;
    // The helpers are running before the work begins, and so get their share of it.
    await Promise.all([1, 2, 3].map(() => listOf([solid(1, 1, RED)]).encode({ format })));
    expect(Buffer.compare(await listOf(frames).encode({ format }), expected)).toBe(0);
  });

  test('is written by one thread if no other starts', async () => {
    const bytes = await listOf(frames).encode({ format, onProgress: () => void (threads.Worker = Symbol) });
    expect(Buffer.compare(bytes, expected)).toBe(0);
  });

  test('gives an error if a helper dies', async () => {
    await expect(encodeUntilHelped((helper) => helper.terminate())).rejects.toThrow(/worker stopped/);
  });

  test('can be aborted while it has help', async () => {
    const controller = new AbortController();
    await expect(encodeUntilHelped(() => controller.abort('enough'), controller.signal)).rejects.toBe('enough');
    await allThreadsEnd();
  });
});

describe('on one thread', () => {
  beforeEach(() => void (settings.workers = 1));
  afterEach(() => void (settings.workers = undefined));

  test('a job that is aborted or fails leaves the others alone', async () => {
    const controller = new AbortController();
    const results = await Promise.allSettled([
      filmAfterEncoding(FILMS[1], { signal: controller.signal, onProgress: () => controller.abort('enough') }),
      listOf([solid(70_000, 1, RED)]).encode({ format: 'gif' }),
      filmAfterEncoding(FILMS[2]),
    ]);
    expect(results).toMatchObject([{ reason: 'enough' }, { reason: expect.any(RangeError) }, { value: FILMS[2] }]);
    expect(started).toHaveLength(1);
  });

  test('a job can wait for another, and for none that stays open', async () => {
    const recorder = createRecorder();
    await recorder.add(picture('r'));
    const nested = listOf(FILMS[5].map(picture)).map(async (frame) =>
      (await openImage(await listOf([frame]).encode({ format: 'gif' }))).frame(0),
    );
    expect(await filmOfGif(await nested.encode({ format: 'gif' }))).toEqual(FILMS[5]);
    expect(await filmOfGif(new Uint8Array(await (await recorder.finish()).arrayBuffer()))).toEqual(['r']);
    expect(started).toHaveLength(1);
  });
});
