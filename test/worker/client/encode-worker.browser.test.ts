import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { encodeImage } from '../../../src/codec/encode/encode-image.ts';
import { openImage } from '../../../src/codec/index.ts';
import { createRecorder, ImageError, ImageFrames } from '../../../src/edit/index.ts';
import { settings } from '../../../src/base/settings.ts';
import { filmOf, paint, picture, RED, solid } from '../../edit/pictures.ts';
import { footage } from '../../support/fixtures/scenes.ts';

const RealWorker = Worker;
let workers;

beforeEach(() => {
  workers = [];
  class WatchedWorker extends RealWorker {
    ended = false;
    replies = 0;
    constructor(url) {
      super(url);
      workers.push(this);
      this.addEventListener('message', ({ data }) => data.type === 'written' && this.replies++);
    }
    terminate() {
      this.ended = true;
      super.terminate();
    }
  }
  vi.stubGlobal('Worker', WatchedWorker);
});

afterEach(async () => {
  vi.unstubAllGlobals();
  settings.workers = settings.createWorker = undefined;
  await expect.poll(() => workers.filter(({ ended }) => !ended)).toEqual([]);
});

function listOf(pictures) {
  const frames = new ImageFrames();
  for (const pixels of pictures) frames.add(pixels);
  return frames;
}

const twoFrames = () => listOf([picture('r.'), picture('.b')]);
const manyFrames = () => listOf(Array.from({ length: 30 }, (_, at) => solid(8, 8, [at * 8, 0, 0, 255])));

test.each(['gif', 'png', 'webp', 'jpeg', 'jp2', 'tiff', 'bmp', 'ico', 'icns'])(
  'a worker writes the same %s as the page',
  async (format) => {
    // On a slow machine, even so small a job could ask for help.
    settings.workers = 1;
    const count = ['gif', 'png', 'webp', 'tiff'].includes(format) ? 3 : 1;
    const pictures = Array.from({ length: count }, (_, at) => paint(32, 32, (x, y) => [x * 8, y * 8, at * 90, 255]));
    const bytes = await listOf(pictures).encode({ format });
    expect(workers).toHaveLength(1);
    expect(bytes).toEqual(await encodeImage(pictures, { format }));
  },
);

test.each(['gif', 'png', 'webp'])('workers share one %s, which is the same as from the page', async (format) => {
  settings.workers = 2;
  let isHelped = false;
  Worker.prototype.postMessage = function (message, transfer) {
    isHelped ||= message.to === 'helper';
    RealWorker.prototype.postMessage.call(this, message, transfer);
  };
  const scenes = footage(3, 384, 256);
  const recorder = createRecorder({ format, mode: 'render' });
  const pictures = [];
  // However fast the machine, three frames follow the helper's arrival.
  for (let left = 3; left > 0 && pictures.length < 500; left -= Number(isHelped)) {
    pictures.push(scenes[pictures.length % 3]);
    await recorder.add(pictures.at(-1));
  }
  const bytes = new Uint8Array(await (await recorder.finish()).arrayBuffer());
  expect([isHelped, workers.length]).toEqual([true, 2]);
  settings.workers = 0;
  const onPage = createRecorder({ format, mode: 'render' });
  for (const pixels of pictures) await onPage.add(pixels);
  expect(bytes.join()).toBe(new Uint8Array(await (await onPage.finish()).arrayBuffer()).join());
});

test.each([
  ['workers is 0', () => (settings.workers = 0)],
  ['the site brings its own worker', () => (settings.createWorker = () => new Worker(''))],
  ['workers are forbidden', () => vi.stubGlobal('Worker', Symbol)],
])('the page encodes where %s', async (_name, arrange) => {
  arrange();
  expect(await filmOf(await openImage(await twoFrames().encode({ format: 'gif' })))).toEqual(['r.', '.b']);
  expect(workers).toEqual([]);
});

test('frames are made no faster than the worker takes them, and progress counts them', async () => {
  const reports = [];
  let mostAhead = 0;
  const frames = manyFrames().map((frame, index) => {
    // The first reply is to the start, not to a frame.
    if (index > 0) mostAhead = Math.max(mostAhead, index - (workers[0].replies - 1));
    return frame;
  });
  const onProgress = (progress) => reports.push(progress);
  await frames.encode({ format: 'gif', onProgress });
  expect(mostAhead).toBeGreaterThan(0);
  expect(mostAhead).toBeLessThanOrEqual(9);
  expect(reports).toEqual(Array.from({ length: 30 }, (_, at) => ({ frames: at + 1, total: 30 })));
});

test('an abort rejects with its reason, and a later encode works', async () => {
  const controller = new AbortController();
  const onProgress = vi.fn(({ frames }) => frames === 5 && controller.abort('enough'));
  await expect(manyFrames().encode({ format: 'gif', signal: controller.signal, onProgress })).rejects.toBe('enough');
  expect(await filmOf(await openImage(await twoFrames().encode({ format: 'gif' })))).toEqual(['r.', '.b']);
  expect(onProgress).toHaveBeenCalledTimes(5);
});

test('an abort while the worker starts leaves none behind', async () => {
  const controller = new AbortController();
  vi.stubGlobal(
    'Worker',
    class extends Worker {
      constructor(url) {
        super(url);
        controller.abort('enough');
      }
    },
  );
  await expect(twoFrames().encode({ format: 'gif', signal: controller.signal })).rejects.toBe('enough');
  await expect.poll(() => workers[0].ended).toBe(true);
});

test('errors keep their class and code across the boundary', async () => {
  await expect(listOf([solid(70_000, 1, RED)]).encode({ format: 'gif' })).rejects.toBeInstanceOf(RangeError);

  const post = RealWorker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, transfer) {
    const refusal = { type: 'wasm', name: message.name, error: { code: 'unsupported', message: 'No WebAssembly' } };
    post.call(this, message.type === 'wasm' ? refusal : message, transfer);
  };
  const error = await twoFrames()
    .encode({ format: 'webp' })
    .catch((reason) => reason);
  expect(error).toBeInstanceOf(ImageError);
  expect(error.code).toBe('unsupported');
});

test.each([
  ['crashes', (worker) => worker.dispatchEvent(new ErrorEvent('error'))],
  ['is killed without a word', (worker) => RealWorker.prototype.terminate.call(worker)],
])('a worker that %s gives an error', async (_name, harm) => {
  const encoding = manyFrames().encode({
    format: 'gif',
    onProgress: ({ frames }) => frames === 20 && harm(workers[0]),
  });
  await expect(encoding).rejects.toThrow(/worker stopped/);
});
