import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fetchImageFile } from '../../src/sources/fetching/download.ts';
import { fetchFile } from '../../src/sources/fetching/fetch-file.ts';
import { openVideo, video } from '../../src/video/index.ts';
import { serve } from '../support/served.ts';
import { createStage } from '../support/stage.ts';
import { numberOn } from './numbered.js';
import { fileOf, packetsOf } from './remux.ts';
import { clipBytes, failureOf, open, PATIENCE, serveClip, shownOn, start, videoTest } from './support.ts';

const expectFailure = async (promise, message) => expect(await failureOf(promise, 'network')).toMatch(message);
const { signal } = new AbortController();

describe('a cached response without CORS headers is asked for again', () => {
  async function cachedUrl() {
    const { foreignUrl } = await serveClip('vp8.webm', { cors: true, isCacheable: true });
    await new Promise((resolve) => Object.assign(new Image(), { onerror: resolve, src: foreignUrl }));
    await fetch(foreignUrl, { mode: 'no-cors' });
    return foreignUrl;
  }

  videoTest('by a player', async () => {
    const { player } = await start(await cachedUrl());
    await expect.poll(() => player.getState().frameCount).toBe(60);
  });

  videoTest('by openVideo, also where the URL has no scheme', async () => {
    expect((await open((await cachedUrl()).replace('http:', ''))).frameCount).toBe(60);
  });

  test('for any other file, such as an atlas', async () => {
    const response = await fetchFile(await cachedUrl(), { signal });
    expect(new Uint8Array(await response.arrayBuffer())).toEqual(await clipBytes('vp8.webm'));
  });
});

describe('the status 0', () => {
  /** As Capacitor answers on iOS. */
  const withoutStatus = (bytes) =>
    Object.defineProperties(new Response(bytes), { status: { value: 0 }, ok: { value: false } });

  videoTest('is no failure where the body can be read', async () => {
    const bytes = await clipBytes('vp8.webm');
    const spy = vi.spyOn(window, 'fetch').mockImplementation(async () => withoutStatus(bytes));
    onTestFinished(() => spy.mockRestore());
    const url = 'capacitor://localhost/clip.webm';
    expect((await (await fetchImageFile(url, { signal })).blob()).size).toBe(bytes.length);
    for (const input of [url, withoutStatus(bytes)]) expect((await open(input)).frameCount).toBe(60);
    const { player } = await start(url);
    await expect.poll(() => player.getState().frameCount).toBe(60);
  });

  videoTest('is refused where it hides the answer', async () => {
    const { foreignUrl, url } = await serveClip('vp8.webm');
    const redirect = await serve(new Uint8Array(1), { redirect: url });
    const hidden = [await fetch(foreignUrl, { mode: 'no-cors' }), await fetch(redirect.url, { redirect: 'manual' })];
    const player = createStage().create(video(foreignUrl), { fetchOptions: { mode: 'no-cors' } });
    for (const response of [...hidden, Response.error()]) await expectFailure(openVideo(response), /answered 0/);
    await expectFailure(player.load(), /answered 0/);
  });
});

describe.each(['b-frames.mp4', 'fragments.mp4', 'vp9.webm', 'long-sound-live.webm'])('a broken read of %s', (name) => {
  async function serveMost() {
    const { length } = await clipBytes(name);
    return serveClip(name, { holdAt: Math.floor(length * 0.9) });
  }

  videoTest('makes openVideo reject', async () => {
    const file = await serveMost();
    const response = await fetch(file.url);
    await file.break();
    await expectFailure(openVideo(response), /broke off/);
    await expectFailure(openVideo(file.url), /broke off|could not be fetched/);
  });

  videoTest('leaves a player its good frames, and a warning', async () => {
    const file = await serveMost();
    const { player, canvas } = await start(file.url, { autoPlay: false }, { waitForDecoding: false });
    await vi.waitUntil(() => player.getState().frameCount > 19, PATIENCE);
    await file.break();
    await vi.waitUntil(() => player.getState().complete, PATIENCE);
    await player.seek(19);
    expect(player.getState()).toMatchObject({ status: 'ready', warnings: [expect.stringMatching(/breaks off/)] });
    expect(shownOn(canvas)).toBe(19);
  });
});

describe('a file on disk that changes', () => {
  /** Its reads fail after the first `goodReads`. */
  class FailingFile extends Blob {
    goodReads = Infinity;
    reads = 0;
    slice(...range) {
      if (this.reads++ < this.goodReads) return super.slice(...range);
      const fail = () => Promise.reject(new DOMException('The file has changed.', 'NotReadableError'));
      return { arrayBuffer: fail, stream: () => new ReadableStream({ pull: fail }) };
    }
  }

  /** Too large for the demuxer to hold at once: each frame is padded. */
  async function largeFile() {
    const padded = (await packetsOf(await clipBytes('vp8.webm'))).map((packet) => {
      const data = new Uint8Array(400_000);
      data.set(packet.data);
      return packet.clone({ data });
    });
    return fileOf(padded);
  }

  videoTest('makes openVideo reject, whichever read fails', async () => {
    const file = new FailingFile([await largeFile()]);
    await open(file);
    for (let goodReads = file.reads - 1; goodReads >= 0; goodReads--) {
      await expectFailure(openVideo(Object.assign(file, { goodReads, reads: 0 })), /could not be read/);
    }
  });

  videoTest('makes the frames of an open clip reject, and is not called damaged', async () => {
    const file = new FailingFile([await largeFile()]);
    const clip = await open(file);
    file.goodReads = 0;
    await expectFailure(clip.frame(1), /could not be read/);
    file.goodReads = Infinity;
    expect(numberOn(await clip.frame(1))).toBe(1);
  });
});
