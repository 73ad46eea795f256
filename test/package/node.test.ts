import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { CORPUS, skipCorpus } from '../support/corpus.js';
import { createLinkedApp, PACKAGE, writeFiles } from './support/app.ts';
import { node } from './support/run.ts';

let bareApp;
beforeAll(async () => void (bareApp = await createLinkedApp()));

/** All that a script prints, warnings included. */
async function outputOf(app, script) {
  await writeFiles(app, { 'script.mjs': script });
  return (await node(app, 'script.mjs')).trim();
}

const TWO_FRAMES = `[[255, 0, 0, 255], [0, 0, 255, 255]].map((color) =>
  ({ width: 1, height: 1, data: Uint8ClampedArray.from(color), duration: 50 }))`;

test('a two-frame GIF round-trips through /codec in plain Node, where React is not installed', async () => {
  const script = `
    import { encodeImage, openImage } from 'animated-image-kit/codec';
    const image = await openImage(await encodeImage(${TWO_FRAMES}, { format: 'gif' }));
    for await (const { data, duration } of image) console.log(image.format, data.join(), String(duration));`;
  expect(await outputOf(bareApp, script)).toBe('gif 255,0,0,255 50\ngif 0,0,255,255 50');
});

test('every built encoder writes a file that the built readers open', async () => {
  const formats = ['png', 'webp', 'jpeg', 'jp2', 'tiff', 'bmp', 'ico', 'icns'];
  const script = `
    import { encodeImage, openImage } from 'animated-image-kit/codec';
    const white = { width: 32, height: 32, data: new Uint8ClampedArray(32 * 32 * 4).fill(255) };
    for (const format of ${JSON.stringify(formats)}) {
      const image = await openImage(await encodeImage(white, { format }));
      console.log(image.format, (await image.frame(0)).data.every((value) => value > 250) ? 'white' : 'wrong');
    }`;
  expect((await outputOf(bareApp, script)).split('\n')).toEqual(formats.map((format) => `${format} white`));
});

test('/edit reverses and encodes frames in plain Node', async () => {
  const script = `
    import { encodeImage, openImage } from 'animated-image-kit/codec';
    import { ImageFrames } from 'animated-image-kit/edit';
    const frames = await ImageFrames.load(await encodeImage(${TWO_FRAMES}, { format: 'png' }));
    const image = await openImage(await frames.reverse().encode({ format: 'gif' }));
    console.log((await image.frame(0)).data.join());`;
  expect(await outputOf(bareApp, script)).toBe('0,0,255,255');
});

test('/player, /element and /worker load on a server, and all entries share one ImageError', async () => {
  const script = `
    import 'animated-image-kit/element';
    import 'animated-image-kit/worker';
    import { ImageError } from 'animated-image-kit/codec';
    import * as edit from 'animated-image-kit/edit';
    import * as player from 'animated-image-kit/player';
    const shared = edit.ImageError === ImageError && player.ImageError === ImageError;
    console.log(player.createPlayer('cat.gif').getState().status, String(shared));`;
  expect(await outputOf(bareApp, script)).toBe('idle true');
});

test.skipIf(skipCorpus)("the built codec passes the corpus's own check", async () => {
  // Started through a link, the script would take itself for an import.
  const check = await realpath(join(CORPUS, 'check.mjs'));
  const output = await node(bareApp, check, join(PACKAGE, 'dist/codec.js'), 'gif/pillow');
  expect(output).toMatch(/^[1-9]\d* passed, 0 failed/);
});

test('under jsdom the components load a GIF with no mock and no complaint, and let the process end', async () => {
  const app = await createLinkedApp({ links: ['react', 'react-dom', 'jsdom', '@testing-library/react'] });
  const script = `
    import { readFileSync } from 'node:fs';
    import { JSDOM } from 'jsdom';
    const { window } = new JSDOM('', { url: 'http://localhost/', pretendToBeVisual: true });
    for (const name of Object.getOwnPropertyNames(window)) if (!(name in globalThis)) globalThis[name] = window[name];

    const { AnimatedImagePlayer, AnimatedImageView } = await import('animated-image-kit');
    const { createElement } = await import('react');
    const { cleanup, render, screen, waitFor } = await import('@testing-library/react');
    const src = new Uint8Array(readFileSync('public/stripes.gif'));
    render([AnimatedImageView, AnimatedImagePlayer].map((type, key) => createElement(type, { key, src, alt: 'Stripes' })));
    const statuses = () => screen.getAllByRole('img', { name: 'Stripes' }).map((view) => view.dataset.status).join();
    await waitFor(() => { if (/idle|loading/.test(statuses())) throw new Error('Not loaded'); }, { timeout: 60_000 });
    console.log(statuses());
    cleanup();`;
  expect(await outputOf(app, script)).toBe('ready,ready');
});
