import { expect, onTestFinished, test } from 'vitest';
import { openVideo, video } from '../../src/video/index.ts';
import { serve } from '../support/served.ts';
import { createStage } from '../support/stage.ts';
import { numberOn } from './numbered.js';

declare const __TEST_MODE__: string;

const URLS = import.meta.glob('./clips/*', { query: '?url&no-inline', import: 'default', eager: true });

export const clipUrl = (name) => URLS[`./clips/${name}`];
export const clipBytes = async (name) => new Uint8Array(await (await fetch(clipUrl(name))).arrayBuffer());
export const serveClip = async (name, options = {}) => serve(await clipBytes(name), { type: 'video/mp4', ...options });
export const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);

/** Chromium and Firefox must pass. Another browser may instead say clearly that it lacks WebCodecs or a codec. */
export function videoTest(name, body) {
  test(name, async () => {
    try {
      await body();
    } catch (error) {
      if (['chromium', 'slow', 'firefox'].includes(__TEST_MODE__) || error.name !== 'ImageError') throw error;
      expect(error).toMatchObject({ code: 'unsupported', message: expect.stringMatching(/WebCodecs|This browser/) });
    }
  });
}

/** The message of an error with this code. Any other is passed on, as it may say that the browser lacks WebCodecs. */
export function failureOf(promise, code) {
  return promise.then(
    () => expect.unreachable(`It did not fail with '${code}'.`),
    (error) => (error.code === code && !/WebCodecs/.test(error.message) ? error.message : Promise.reject(error)),
  );
}

export const PATIENCE = { timeout: 20_000 };
export const shownOn = (canvas) => numberOn(pixelsIn(canvas));

export async function start(source, options = {}, settings = {}) {
  const stage = createStage({ frameTime: 20, ...settings });
  return { ...stage, ...(await stage.start(video(source), options)) };
}

export async function open(input, options = {}) {
  const clip = await openVideo(input, options);
  onTestFinished(() => clip.close());
  return clip;
}

/** Each frame's number and duration. */
export async function listOf(frames) {
  const list = [];
  for await (const frame of frames) list.push([numberOn(frame), Math.round(frame.duration)]);
  return list;
}

export function pixelsIn(image, width = image.width, height = image.height) {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  context.drawImage(image, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** The browser's own player, which shares no code with ours. */
export async function openElement(bytes, type = 'video/mp4') {
  const src = URL.createObjectURL(new Blob([bytes], { type }));
  const element = document.body.appendChild(Object.assign(document.createElement('video'), { src, muted: true }));
  onTestFinished(() => (element.remove(), URL.revokeObjectURL(src)));
  const next = (name) =>
    new Promise((resolve, reject) => {
      element.addEventListener(name, resolve, { once: true });
      element.onerror = () => reject(new Error(element.error.message));
    });
  await next('loadeddata');
  return {
    element,
    async pixelsAt(milliseconds) {
      element.currentTime = milliseconds / 1000;
      await next('seeked');
      // The picture may follow the event.
      await new Promise((resolve) => setTimeout(resolve, 60));
      return pixelsIn(element, element.videoWidth, element.videoHeight);
    },
  };
}

export const largestDifference = (a, b) => Math.max(...a.flat().map((value, at) => Math.abs(value - b.flat()[at])));

/** Counts what is asked of WebCodecs, until the test ends. */
export function watchDecoders() {
  const { VideoDecoder: Real } = window;
  const [decoders, frames] = [[], []];
  const watch = {
    decodes: 0,
    openDecoders: () => decoders.filter(({ state }) => state !== 'closed').length,
    openFrames: () => frames.filter(({ codedWidth }) => codedWidth > 0).length,
  };
  if (!Real) return watch;
  window.VideoDecoder = class extends Real {
    constructor({ output, error }) {
      super({ error, output: (frame) => (frames.push(frame), output(frame)) });
      decoders.push(this);
    }
    decode(chunk) {
      watch.decodes++;
      super.decode(chunk);
    }
  };
  onTestFinished(() => void (window.VideoDecoder = Real));
  return watch;
}
