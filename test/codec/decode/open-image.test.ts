import { describe, expect, test, vi } from 'vitest';
import { detectFormat, fromLayout, ImageError, openImage, toLayout } from '../../../src/codec/index.ts';
import { buildGif, countingGif, gifSamples } from '../../support/fixtures/gif.ts';

const ascii = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

async function collect(image) {
  const frames = [];
  for await (const frame of image) frames.push(frame);
  return frames;
}

function pushStream() {
  const cancel = vi.fn();
  let controller;
  const stream = new ReadableStream({ start: (given) => void (controller = given), cancel });
  return { stream, controller, cancel };
}

describe('whole files', () => {
  test('bytes, a view into a larger buffer, an ArrayBuffer and a Blob open alike', async () => {
    const gif = countingGif();
    const padded = new Uint8Array(gif.length + 7);
    padded.set(gif, 3);
    for (const input of [gif, padded.subarray(3, -4), gif.buffer, new Blob([gif])]) {
      const known = { format: 'gif', mimeType: 'image/gif', width: 8, frameCount: 10, complete: true, warnings: [] };
      expect(await openImage(input)).toMatchObject(known);
    }
  });

  test('frames are the same in any order, asked for at once, and beside another image', async () => {
    const { disposals } = gifSamples();
    const expected = await collect(await openImage(disposals));
    const [image, other] = [await openImage(disposals), await openImage(countingGif({ width: 300, height: 300 }))];
    const order = [3, 0, 2, 2, 1, 3];
    const [frames] = await Promise.all(
      [image, other].map((each) => Promise.all(order.map((index) => each.frame(index)))),
    );
    expect(frames).toEqual(order.map((index) => expected[index]));
  });

  test("a frame is the caller's to keep, or goes into the caller's buffer", async () => {
    const image = await openImage(countingGif());
    const first = await image.frame(0);
    const copy = first.data.slice();
    const into = new Uint8ClampedArray(8 * 8 * 4);
    expect((await image.frame(5, { into })).data).toBe(into);
    expect([first.data, into[0]]).toEqual([copy, 5]);
    await expect(image.frame(0, { into: new Uint8ClampedArray(4) })).rejects.toThrow(/must hold 256 bytes/);
  });

  test('a patch is the frame as stored', async () => {
    const image = await openImage(
      buildGif({ frames: [{}, { x: 3, width: 2, height: 1, indexes: [2, 1], transparent: 1 }] }),
    );
    expect(image.frames[1]).toEqual({
      x: 3,
      y: 0,
      width: 2,
      height: 1,
      duration: 100,
      storedDuration: 100,
      dispose: 'none',
      blend: 'over',
    });
    expect([...(await image.patch(1)).data]).toEqual([0, 0, 255, 255, 0, 0, 0, 0]);
  });

  test('a file cut inside its last frame gives the others, and a warning', async () => {
    const gif = countingGif({ count: 5 });
    const image = await openImage(gif.slice(0, -4));
    expect(await collect(image)).toEqual((await collect(await openImage(gif))).slice(0, 4));
    expect(image.warnings).toHaveLength(1);
  });

  test('maxFrames stops reading, where limits.maxFrames refuses', async () => {
    expect(await openImage(countingGif(), { maxFrames: 3 })).toMatchObject({ frameCount: 3, warnings: [] });
    await expect(openImage(countingGif(), { limits: { maxFrames: 3 } })).rejects.toMatchObject({ code: 'limit' });
  });

  test.each([{ maxPixels: 63 }, { maxBytes: 99 }])('%o refuses a file, and names the limit', async (limits) => {
    const message = expect.stringContaining(`limits.${Object.keys(limits)[0]}`);
    await expect(openImage(countingGif(), { limits })).rejects.toMatchObject({ code: 'limit', message });
  });

  test("a caller's mistakes are not ImageErrors", async () => {
    await expect(openImage('cat.gif')).rejects.toThrow(TypeError);
    const image = await openImage(countingGif());
    for (const index of [-1, 1.5, 10, NaN]) await expect(image.frame(index)).rejects.toThrow(RangeError);
    image.close();
    await expect(image.frame(0)).rejects.toThrow(/closed/);
  });

  test.each([
    ['<!DOCTYPE html><title>404</title>', 'HTML page'],
    ['<?xml version="1.0"?>\n<svg xmlns="">', 'SVG'],
    ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'HEIC'],
    ['\0\0\0\x20ftypisom\0\0\x02\0isomiso2', 'MP4'],
    ['RIFF\0\0\0\0AVI LIST', 'AVI'],
    ['{"error": "expired"}', 'JSON'],
    ['BMW is not a bitmap, only some text.', 'plain text'],
    ['\x01\x02\x03', '01 02 03'],
    ['', 'empty'],
  ])('the error for %j says what it seems to be', async (text, seems) => {
    expect(detectFormat(ascii(text))).toBeUndefined();
    const error = await openImage(ascii(text)).catch((error) => error);
    expect(error).toBeInstanceOf(ImageError);
    expect(error.message).toContain(seems);
  });
});

describe('streams', () => {
  test('a byte at a time gives the same frames as the whole', async () => {
    const { disposals } = gifSamples();
    const image = await openImage(ReadableStream.from(Array.from(disposals, (byte) => Uint8Array.of(byte))));
    expect(await collect(image)).toEqual(await collect(await openImage(disposals)));
    expect(image).toMatchObject({ complete: true, warnings: [] });
  });

  test('the image opens at its header, and a frame waits until it has arrived', async () => {
    const gif = countingGif();
    const cut = countingGif({ count: 3 }).length;
    const { stream, controller } = pushStream();
    controller.enqueue(gif.slice(0, cut));
    const image = await openImage(stream);
    expect(image).toMatchObject({ frameCount: 3, complete: false });
    const [late, never] = [image.frame(8), image.frame(10).catch((error) => error)];
    controller.enqueue(gif.slice(cut));
    controller.close();
    await image.completed;
    expect([(await late).data[0], await never]).toEqual([8, expect.any(RangeError)]);
  });

  test('a stream that fails before its header is a network error', async () => {
    async function* failing() {
      yield countingGif().slice(0, 20);
      throw new Error('reset');
    }
    await expect(openImage(ReadableStream.from(failing()))).rejects.toMatchObject({ code: 'network' });
  });

  test.each([0, 20, 100])('an abort after %i bytes rejects with its reason, and cancels the stream', async (length) => {
    const { stream, controller, cancel } = pushStream();
    const aborter = new AbortController();
    controller.enqueue(countingGif().slice(0, length));
    const frames = openImage(stream, { signal: aborter.signal }).then(collect);
    await expect.poll(() => controller.desiredSize).toBe(1);
    aborter.abort('enough');
    await expect(frames).rejects.toBe('enough');
    expect(cancel).toHaveBeenCalled();
  });

  test.each([
    [false, 0],
    [true, 255],
  ])('a preview has the top rows, or a coarse pass (interlaced: %s)', async (interlaced, lastAlpha) => {
    const indexes = Array.from({ length: 64 * 64 }, (_, at) => (at * 7919) % 251);
    const gif = buildGif({ width: 64, height: 64, frames: [{ indexes, interlaced }] });
    const { stream, controller } = pushStream();
    controller.enqueue(gif.slice(0, gif.length >> 1));
    const { data } = await (await openImage(stream)).preview();
    const whole = await (await openImage(gif)).frame(0);
    expect(data.slice(0, 256)).toEqual(whole.data.slice(0, 256));
    expect(data.at(-1)).toBe(lastAlpha);
  });
});

describe('layouts', () => {
  const pixels = { width: 1, height: 2, data: Uint8ClampedArray.of(10, 20, 30, 255, 200, 100, 50, 51) };

  test.each([
    ['bgr', {}, [30, 20, 10, 50, 100, 200]],
    ['rgb', { stride: 4 }, [10, 20, 30, 0, 200, 100, 50, 0]],
    ['argb', {}, [255, 10, 20, 30, 51, 200, 100, 50]],
    ['bgra', { premultiplied: true }, [30, 20, 10, 255, 10, 20, 40, 51]],
    ['gray', {}, [18, 124]],
  ])('%s with %o, there and back', (layout, options, bytes) => {
    expect([...toLayout(pixels, layout, options)]).toEqual(bytes);
    expect([...toLayout(fromLayout(Uint8Array.from(bytes), 1, 2, layout, options), layout, options)]).toEqual(bytes);
  });

  test('a short buffer, a short stride and an unknown layout are refused', () => {
    expect(() => fromLayout(new Uint8Array(5), 1, 2, 'rgb')).toThrow(/take 6 bytes/);
    expect(() => toLayout(pixels, 'rgb', { stride: 2 })).toThrow(RangeError);
    expect(() => toLayout(pixels, 'yuv')).toThrow(TypeError);
  });
});
