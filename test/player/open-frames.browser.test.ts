import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { ImageFrames, resize } from '../../src/edit/index.ts';
import {
  configure,
  createPlayer,
  frameAt,
  frameSequence,
  memoryUsage,
  openFrames,
  spriteSheet,
} from '../../src/player/index.ts';
import { isOldest } from '../support/features.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { requestsOf, serve } from '../support/served.ts';
import { countingSource, createStage, frameOn, trackBitmaps } from '../support/stage.ts';
import { wait } from '../support/view.ts';

const bitmaps = trackBitmaps();

async function open(source, options) {
  const frames = await openFrames(source, options);
  onTestFinished(frames.close);
  return frames;
}

/** The number that a frame of a counting source shows, and closes it. */
function numberOn(bitmap) {
  const canvas = document.createElement('canvas');
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  bitmap.close();
  return frameOn(canvas);
}

async function readInTurn(frames, indexes) {
  const numbers = [];
  for (const index of indexes) numbers.push(numberOn(await frames.frame(index)));
  return numbers;
}

const upTo = (count) => [...Array(count).keys()];

function withBudget(memoryBudget) {
  configure({ memoryBudget });
  onTestFinished(() => configure({ memoryBudget: undefined }));
}

/** Six cells of one pixel, in the colours of a counting source. */
function countingSheet(options = {}) {
  const image = new ImageData(6, 1);
  new Uint32Array(image.data.buffer).set(upTo(6).map((index) => 0xffc80000 + index));
  return spriteSheet({ image, columns: 6, duration: 50, tags: { idle: [0, 1], run: [2, 5] }, ...options });
}

describe('openFrames', () => {
  test('describes a file once it has arrived whole', async () => {
    const gif = countingGif({ delays: [20, 30, 0, 50], width: 6, height: 4, repeats: 2 });
    const file = await serve(gif, { holdAt: gif.length - 20 });
    const opening = open(file.url);
    await wait(async () => expect(await requestsOf(file)).toBe(1));
    await file.release();
    const frames = await opening;
    expect({ ...frames }).toMatchObject({ width: 6, height: 4, durations: [20, 30, 100, 50], loopCount: 3, tags: [] });
    expect(await frames.frame(3)).toMatchObject({ width: 6, height: 4 });
  });

  test.each([2 ** 24, 4096, 0])('gives any frame in any order, within a budget of %i bytes', async (budget) => {
    withBudget(budget);
    const frames = await open(countingGif({ count: 60 }));
    const shuffled = fc.sample(fc.nat(59), { seed: 1, numRuns: 40 });
    const order = [...upTo(60), 59, 0, 1, ...upTo(60).reverse(), ...shuffled];
    expect(await readInTurn(frames, order)).toEqual(order);
    expect((await Promise.all(order.map((index) => frames.frame(index)))).map(numberOn)).toEqual(order);
    // The frame last given is kept whatever the budget.
    await wait(() => expect(memoryUsage().used).toBeLessThanOrEqual(Math.max(budget, 8 * 8 * 4)));
  });

  test('opens a sheet, a sequence, a list and frames of your own', async () => {
    const own = countingSource({ count: 6 });
    const pixels = await Promise.all(upTo(6).map((index) => own.frame(index, {})));
    const files = await Promise.all(
      pixels.map(async (frame) => (await serve(await encodeImage(frame, { format: 'png' }))).url),
    );
    const list = (await ImageFrames.load(own)).map((frame) => resize(frame, { width: 2 }));
    for (const [source, width] of [
      [countingSheet(), 1],
      [frameSequence(files), 4],
      [list, 2],
      [own, 4],
    ]) {
      const frames = await open(source);
      expect([frames.width, await readInTurn(frames, [5, 0, 1, 3])]).toEqual([width, [5, 0, 1, 3]]);
    }
  });

  test.each(['png', 'webp'])('gives the frames of an animated %s', async (format) => {
    const frames = await open(await encodeImage(countingSource({ count: 6 }), { format, lossless: true }));
    expect(await readInTurn(frames, [5, 0, 1, 3])).toEqual([5, 0, 1, 3]);
  });

  test('a still is one frame, at any time', async () => {
    const frames = await open(await encodeImage(new ImageData(24, 16), { format: 'jpeg' }));
    expect(frames.durations).toHaveLength(1);
    expect(await frames.frame(frameAt(frames, 5000))).toMatchObject({ width: 24, height: 16 });
  });

  test('a file that breaks off gives its good frames and a warning', async () => {
    const gif = countingGif({ count: 20 });
    const cutAt = gif.length >> 1;
    const file = await serve(gif, { holdAt: cutAt });
    const dropped = open(file.url);
    await wait(async () => expect(await requestsOf(file)).toBe(1));
    const cut = await open(gif.slice(0, cutAt));
    await file.break();
    for (const frames of [cut, await dropped]) {
      const good = upTo(frames.durations.length);
      expect([good.length > 5, good.length < 20, frames.warnings.length > 0]).toEqual([true, true, true]);
      expect(await readInTurn(frames, good)).toEqual(good);
    }
  });

  test('a storyboard gives exact tiles, and empty ones with a warning for a sheet that is missing', async () => {
    const sheet = await serve(await encodeImage(countingSheet().image, { format: 'png' }));
    const missing = await serve(new Uint8Array(1), { status: 404 });
    const cue = (index) =>
      `00:0${index}.000 --> 00:0${index + 1}.000\n${(index < 4 ? sheet : missing).url}#xywh=${index},0,1,1`;
    const atlas = await serve(['WEBVTT', ...upTo(6).map(cue)].join('\n\n'));
    const frames = await open(spriteSheet({ atlas: atlas.url }));
    expect(await readInTurn(frames, [frameAt(frames, 3500), 0, 2])).toEqual([3, 0, 2]);
    expect(await frames.frame(5)).toMatchObject({ width: 1, height: 1 });
    expect(frames.warnings).toEqual([expect.stringContaining('names a sheet that failed to load')]);
  });

  test("opens one range or tag, in the tag's own order", async () => {
    const frames = upTo(6).map((x) => ({
      filename: `hero ${x}.aseprite`,
      frame: { x, y: 0, w: 1, h: 1 },
      duration: 20 + x,
    }));
    const frameTags = [{ name: 'sway', from: 2, to: 5, direction: 'pingpong', repeat: '2' }];
    const sheet = spriteSheet({ image: countingSheet().image, atlas: { frames, meta: { frameTags } } });
    const sway = await open(sheet, { segment: 'sway' });
    expect(await readInTurn(sway, upTo(7))).toEqual([2, 3, 4, 5, 4, 3, 2]);
    expect({ ...sway }).toMatchObject({ durations: [22, 23, 24, 25, 24, 23, 22], loopCount: 1, tags: [] });
    const meta = { frameTags: [{ ...frameTags[0], repeat: undefined }] };
    const endless = await open({ ...sheet, atlas: { frames, meta } }, { segment: 'sway' });
    expect({ ...endless }).toMatchObject({ durations: [22, 23, 24, 25, 24, 23], loopCount: 0 });
    expect((await open(sheet, { segment: [4, 99] })).durations).toEqual([24, 25]);
    await expect(openFrames(sheet, { segment: 'run' })).rejects.toThrow('The tags of this source are: "sway".');
    await expect(openFrames(sheet, { segment: ['sway'] })).rejects.toThrow('openFrames takes one segment.');
  });

  // An old browser's canvas keeps its natural size.
  test.skipIf(isOldest)('shares the download with a small view, and still gives the full size', async () => {
    const file = await serve(countingGif({ width: 64, height: 64 }));
    const canvas = document.body.appendChild(document.createElement('canvas'));
    canvas.style.cssText = 'width: 16px; height: 16px';
    const player = createPlayer(file.url, { autoPlay: false });
    player.attach(canvas);
    onTestFinished(() => (player.destroy(), canvas.remove()));
    await wait(() => expect(canvas.width).toBe(16));
    const first = await (await open(file.url)).frame(0);
    expect([first.width, numberOn(first), await requestsOf(file)]).toEqual([64, 0, 1]);
  });

  test('a bitmap outlasts the frames, whose closing frees all else and refuses more calls', async () => {
    await wait(() => expect(memoryUsage().used).toBe(0));
    const before = bitmaps.open();
    const frames = await openFrames(countingGif({ count: 50 }));
    const kept = await frames.frame(4);
    const waiting = frames.frame(40);
    frames.close();
    await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
    await expect(frames.frame(4)).rejects.toThrow('The frames are closed.');
    await wait(() => expect([memoryUsage().used, bitmaps.open()]).toEqual([0, before + 1]));
    expect(numberOn(kept)).toBe(4);
  });

  test('an abort rejects with its reason, and stops the download', async () => {
    const file = await serve(countingGif({ count: 50 }), { holdAt: 100 });
    const opening = new AbortController();
    const opened = openFrames(file.url, { signal: opening.signal });
    await wait(async () => expect(await requestsOf(file)).toBe(1));
    opening.abort('enough');
    await expect(opened).rejects.toBe('enough');

    const frames = await open(countingSource({ wait: (index) => index === 3 && new Promise(() => {}) }));
    const reading = new AbortController();
    const stuck = frames.frame(3, { signal: reading.signal });
    reading.abort('too slow');
    await expect(stuck).rejects.toBe('too slow');
    expect(await readInTurn(frames, [7])).toEqual([7]);
  });

  test('bad data and mistakes get errors that name the cause', async () => {
    const missing = await serve(new Uint8Array(1), { status: 404 });
    const foreign = await serve(countingGif(), { type: 'image/gif' });
    await expect(openFrames(missing.url)).rejects.toMatchObject({ code: 'network' });
    await expect(openFrames(foreign.foreignUrl)).rejects.toThrow('Serve it with CORS headers.');
    await expect(openFrames(new TextEncoder().encode('This is no picture at all.'))).rejects.toMatchObject({
      code: 'unsupported',
    });
    await expect(openFrames(null)).rejects.toThrow(TypeError);
    await expect(openFrames(missing.url, { tag: 'run' })).rejects.toThrow("There is no 'tag'");
    const { frame } = await open(countingGif());
    for (const index of [10, -1, 0.5]) await expect(frame(index)).rejects.toThrow(RangeError);
  });

  // Reading a bitmap's pixels takes OffscreenCanvas.
  test.skipIf(isOldest)('a sheet becomes a GIF, and no bitmap is left open', async () => {
    const frames = await open(countingSheet());
    const before = bitmaps.open();
    const gif = await openImage(await encodeImage(frames, { format: 'gif' }));
    const numbers = await Promise.all(upTo(6).map(async (index) => (await gif.frame(index)).data[0]));
    expect([gif.durations, numbers, bitmaps.open()]).toEqual([Array(6).fill(50), upTo(6), before]);
  });

  test('a player takes them with their tags and pivot', async () => {
    const cell = (x) => ({ frame: { x, y: 0, w: 1, h: 1 }, pivot: { x: 0, y: 1 } });
    const frames = await open(
      spriteSheet({ image: countingSheet().image, atlas: { frames: { a_0: cell(4), a_1: cell(5) } } }),
    );
    const { player, canvas } = await createStage().start(frames, { segment: 'a' });
    expect([frames.tags, frames.pivot]).toEqual([['a'], { x: 0, y: 1 }]);
    expect([player.getState().pivot, frameOn(canvas)]).toEqual([{ x: 0, y: 1 }, 4]);
  });
});

describe('frameAt', () => {
  const timings = fc.record(
    {
      segment: fc.constantFrom('run', [1, 4], ['run', 'idle'], [[3, 3], 'idle', [2, 99]]),
      loopCount: fc.nat(3),
      direction: fc.constantFrom('normal', 'reverse', 'alternate', 'alternate-reverse'),
    },
    { requiredKeys: [] },
  );

  test('gives the frame that a player shows at that time', async () => {
    const sheet = countingSheet({ duration: [30, 50, 20, 70, 40, 10] });
    const frames = await open(sheet);
    for (const options of fc.sample(timings, { seed: 2, numRuns: 12 })) {
      const stage = createStage({ frameTime: 5 });
      const { player } = await stage.start(sheet, options);
      for (let time = 0; time < 700; time += 35) {
        expect(frameAt(frames, time, options), `${JSON.stringify(options)} at ${time}`).toBe(player.getState().frame);
        await stage.clock.advance(35);
      }
    }
  });

  test('holds the ends, and is not thrown by the rounding of a frame rate', () => {
    const film = { durations: Array(90).fill(1000 / 30), loopCount: 1 };
    expect([-5, 1e9].map((time) => frameAt(film, time))).toEqual([0, 89]);
    expect(upTo(90).map((index) => frameAt(film, (index / 30) * 1000))).toEqual(upTo(90));
  });

  test('names a mistake', async () => {
    const frames = await open(countingSheet());
    expect(() => frameAt(frames, 0, { segment: ['run', 'walk'] })).toThrow(
      'There is no tag "walk". The tags of this source are: "idle", "run".',
    );
    expect(() => frameAt(frames, 0, { loop: 1 })).toThrow('Did you mean loopCount?');
    expect(() => frameAt(frames, 0, { direction: 'back' })).toThrow(RangeError);
    expect(() => frameAt(frames, NaN)).toThrow(RangeError);
    expect(() => frameAt(Promise.resolve(frames), 0)).toThrow(TypeError);
  });
});
