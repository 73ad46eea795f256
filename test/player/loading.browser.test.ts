import { describe, expect, test, vi } from 'vitest';
import { ImageError, openImage } from '../../src/codec/index.ts';
import { buildGif, countingGif, extension, packCodes } from '../support/fixtures/gif.ts';
import { serve } from '../support/served.ts';
import { countingSource, createStage, DECODERS, frameOn, pixelsOf } from '../support/stage.ts';
import { wait } from '../support/view.ts';

const until = (player, state) => wait(() => expect(player.getState()).toMatchObject(state));

describe.each(DECODERS)('loading, decoded $where', ({ workers }) => {
  test('a player is inert until it is loaded or attached', async () => {
    const file = await serve(countingGif());
    const player = createStage({ workers }).create(file.url);
    player.play();
    await player.seek(3);
    expect([player.getState().status, (await file.stats()).requests]).toEqual(['idle', 0]);
    await player.load();
    expect(player.getState()).toMatchObject({
      status: 'ready',
      frame: 3,
      format: 'gif',
      width: 8,
      duration: 1000,
      complete: true,
    });
  });

  test('calls made before the load ends take effect when it does', async () => {
    const file = await serve(countingGif(), { holdAt: 0 });
    const stage = createStage({ workers });
    const seen = [];
    const player = stage.create(file.url, {
      autoPlay: false,
      onLoad: ({ frame }) => seen.push(frame),
      onFrameChange: (frame) => seen.push(frame),
    });
    const calls = [player.load(), player.seek(2), player.play()];
    await file.release();
    await Promise.all(calls);
    await stage.clock.advance(200);
    expect(seen).toEqual([2, 3, 4]);
  });

  test('fetchOptions reach the server, and a refusal is a network error that is not cached', async () => {
    const file = await serve(countingGif(), { needsHeader: 'x-pass' });
    const stage = createStage({ workers });
    const onError = vi.fn();
    const refused = stage.create(file.url, { onError });
    await expect(refused.load()).rejects.toMatchObject({ code: 'network', message: expect.stringContaining('401') });
    await expect(refused.load()).rejects.toBeInstanceOf(ImageError);
    expect((await file.stats()).requests).toBe(2);
    refused.update({ fetchOptions: { headers: { 'x-pass': '1' } } });
    await refused.load();
    expect(refused.getState()).toMatchObject({ status: 'ready', error: undefined });
  });

  test.each([
    ['an HTML page', new TextEncoder().encode('<!DOCTYPE html><p>Not here</p>'), 'unsupported', 'HTML'],
    ['an empty file', new Uint8Array(), 'corrupt', 'empty'],
    ['a GIF without frames or size', buildGif({ width: 0, height: 0, frames: [] }), 'corrupt', '0×0'],
    ['a huge GIF', buildGif({ width: 60_000, height: 60_000, frames: [] }), 'limit', 'maxPixels'],
  ])('%s gives an error with its code, and settles a seek', async (_, bytes, code, message) => {
    const player = createStage({ workers }).create((await serve(bytes)).url);
    const [load, seek] = [player.load(), player.seek(1)];
    await expect(load).rejects.toMatchObject({ name: 'ImageError', code, message: expect.stringContaining(message) });
    await seek;
    expect(player.getState()).toMatchObject({ status: 'error', playing: false });
  });

  test("a caller's bytes, buffer and Blob all play, and stay whole", async () => {
    const stage = createStage({ workers });
    const bytes = countingGif();
    for (const source of [bytes, bytes.buffer, new Blob([bytes])]) {
      const { player } = await stage.start(source);
      expect(player.getState()).toMatchObject({ frameCount: 10, complete: true });
      expect(new Uint8Array(await (await player.file()).arrayBuffer())).toEqual(countingGif());
    }
    expect(bytes).toEqual(countingGif());
  });

  test('a download of many megabytes arrives whole', async () => {
    const gif = countingGif();
    const note = Uint8Array.from(extension(0xff, ...Array(4000).fill(Array(255).fill(1))));
    const cut = countingGif({ count: 3 }).length - 1;
    const bytes = new Blob([gif.slice(0, cut), ...Array(6).fill(note), gif.slice(cut)]);
    const { player, canvas } = await createStage({ workers }).start((await serve(bytes)).url, { autoPlay: false });
    await player.seek(Infinity);
    expect([frameOn(canvas), player.getState().warnings, (await player.file()).size]).toEqual([9, [], bytes.size]);
  });

  test('a file that breaks off plays its good frames, with a warning', async () => {
    const stage = createStage({ workers });
    const { player, seen } = await stage.start(countingGif({ count: 5 }).slice(0, -4));
    await stage.clock.advance(500);
    expect(seen).toEqual([1, 2, 3, 0, 1]);
    expect(player.getState().warnings).toEqual([expect.stringContaining('breaks off')]);
  });

  test('a frame that cannot be decoded ends the animation before it', async () => {
    const bad = {
      minCodeSize: 2,
      data: packCodes([
        [4, 3],
        [7, 3],
      ]),
      transparent: 3,
    };
    const stage = createStage({ workers });
    const { player } = await stage.start(buildGif({ frames: [{}, { fill: 1 }, bad, { transparent: 3 }] }));
    await player.seek(3);
    expect(player.getState()).toMatchObject({ status: 'ready', frameCount: 2, frame: 1 });
    expect(player.getState().warnings).toEqual([expect.stringContaining('Frame 2')]);
  });

  test('play waits at the edge of what has arrived, and loops only when the file is whole', async () => {
    const holdAt = countingGif({ count: 4 }).length;
    const file = await serve(countingGif(), { holdAt, contentLength: false });
    const stage = createStage({ workers });
    const onProgress = vi.fn();
    const { player, seen } = await stage.start(file.url, { onProgress });
    await stage.clock.advance(3000);
    expect(player.getState()).toMatchObject({ frame: 3, frameCount: 4, buffering: true, complete: false });
    expect(onProgress).toHaveBeenLastCalledWith({ loaded: holdAt, total: undefined });
    await file.release();
    await until(player, { complete: true, frameCount: 10, duration: 1000, buffering: false });
    await stage.clock.advance(650);
    expect(seen).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 0]);
  });

  test('a connection that breaks leaves the good frames playing', async () => {
    const file = await serve(countingGif(), { holdAt: countingGif({ count: 3 }).length });
    const stage = createStage({ workers });
    const { player, seen } = await stage.start(file.url);
    expect(player.getState().progress).toBe(countingGif({ count: 3 }).length / countingGif().length);
    await file.break();
    await until(player, { complete: true, status: 'ready', warnings: [expect.stringContaining('broke off')] });
    await stage.clock.advance(400);
    expect(seen).toEqual([1, 2, 0, 1]);
    await expect(player.file()).rejects.toMatchObject({ code: 'network' });
  });

  test('the top of the first frame shows before the rest has arrived', async () => {
    const indexes = Array.from({ length: 64 * 64 }, (_, at) => (at * 7919) % 251);
    const gif = buildGif({ width: 64, height: 64, frames: [{ indexes }] });
    const file = await serve(gif, { holdAt: gif.length >> 1 });
    const stage = createStage({ workers });
    const [player, canvas] = [stage.create(file.url), stage.createCanvas()];
    player.attach(canvas);
    await wait(() => expect(frameOn(canvas)).toBeDefined());
    expect([player.getState().status, pixelsOf(canvas).at(-1)]).toEqual(['loading', 0]);
    await file.release();
    await player.load();
    expect(pixelsOf(canvas).at(-1)).toBe(255);
  });

  test('destroying a player cancels its download, and settles its load', async () => {
    const file = await serve(countingGif(), { holdAt: 20 });
    const onProgress = vi.fn();
    const player = createStage({ workers }).create(file.url, { onProgress });
    const load = player.load();
    await wait(() => expect(onProgress).toHaveBeenCalled());
    player.destroy();
    await expect(load).rejects.toMatchObject({ name: 'AbortError' });
    await wait(async () => expect((await file.stats()).aborted).toBe(1));
  });

  test('the last picture stays through a change of source, and through none', async () => {
    const next = await serve(countingGif({ width: 16, height: 16 }), { holdAt: 0 });
    const stage = createStage({ workers });
    const { player, canvas } = await stage.start(countingGif());
    await stage.clock.advance(300);
    player.setSource(next.url);
    await stage.clock.advance(300);
    expect(player.getState()).toMatchObject({ status: 'loading', frame: 3, width: 8, playing: true });
    expect(frameOn(canvas)).toBe(3);
    await next.release();
    await player.load();
    expect([frameOn(canvas), canvas.width]).toEqual([0, 16]);
    player.setSource(undefined);
    await stage.idle();
    expect([player.getState().status, frameOn(canvas), stage.budget.used]).toEqual(['idle', 0, 0]);
    expect(player.getState().width).toBe(16);
  });

  test('snapshot, thumbnail and draw give the right pictures', async () => {
    const gif = countingGif({ count: 40 });
    const stage = createStage({ workers });
    const { player, canvas } = await stage.start(gif, { autoPlay: false, defaultFrame: 6 });
    const own = stage.createCanvas();
    const show = (bitmap) =>
      Object.assign(own, { width: bitmap.width, height: bitmap.height }).getContext('2d').drawImage(bitmap, 0, 0);
    show(await createImageBitmap(await player.snapshot()));
    expect(pixelsOf(own)).toEqual(pixelsOf(canvas));
    show(await player.thumbnail(30));
    expect(pixelsOf(own)).toEqual((await (await openImage(gif)).frame(30)).data);
    player.draw(own.getContext('2d'));
    expect(frameOn(own)).toBe(6);
    expect(await player.thumbnail(31, { width: 4 })).toMatchObject({ width: 4, height: 4 });
    await expect(player.thumbnail(40)).rejects.toThrow(RangeError);
    await expect(player.thumbnail(1, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });
});

describe('a custom source', () => {
  function holdable(options = {}) {
    const held = new Map();
    const isHeld = new Set();
    const hold = (index, signal) => isHeld.has(index) && new Promise((release) => held.set(index, { release, signal }));
    return {
      source: countingSource({ ...options, wait: hold }),
      held,
      hold: (...indexes) => indexes.forEach((index) => isHeld.add(index)),
    };
  }

  test('a frame that is not ready is waited for, with the last one on screen', async () => {
    const { source, held, hold } = holdable();
    hold(2);
    const stage = createStage({ waitForDecoding: false });
    const { player, canvas, seen } = await stage.start(source);
    await wait(() => expect(held.has(2)).toBe(true));
    await stage.clock.advance(900);
    expect([frameOn(canvas), player.getState().buffering]).toEqual([1, true]);
    held.get(2).release();
    await until(player, { frame: 2, buffering: false });
    await stage.clock.advance(99);
    expect(seen).toEqual([1, 2]);
  });

  test('a drag shows frames while it moves, and drops the requests between', async () => {
    const { source, held, hold } = holdable({ count: 100 });
    hold(30, 50, 70);
    const stage = createStage({ waitForDecoding: false });
    const { player, seen } = await stage.start(source, { autoPlay: false });
    for (const frame of [30, 50, 70]) {
      void player.seek(frame);
      await stage.idle();
    }
    expect([30, 50, 70].map((frame) => held.get(frame).signal.aborted)).toEqual([false, true, false]);
    held.get(30).release();
    await until(player, { frame: 30 });
    held.get(70).release();
    held.get(50).release();
    await until(player, { frame: 70 });
    expect(seen).toEqual([30, 70]);
  });

  test('its error reaches the caller unchanged', async () => {
    const error = new Error('no such frame');
    const player = createStage().create(countingSource({ wait: () => Promise.reject(error) }));
    await expect(player.load()).rejects.toBe(error);
  });

  test('what it gives is never closed', async () => {
    const bitmap = await createImageBitmap(new ImageData(2, 2));
    const stage = createStage();
    const { player } = await stage.start({ width: 2, height: 2, durations: [10, 10], frame: () => bitmap });
    player.destroy();
    await stage.idle();
    expect(bitmap.width).toBe(2);
  });

  test('frames without any duration end at once rather than spin', async () => {
    const stage = createStage();
    const { player } = await stage.start(countingSource({ count: 3, delay: 0 }));
    await stage.clock.advance(100);
    expect(player.getState()).toMatchObject({ frame: 2, ended: true });
  });
});
