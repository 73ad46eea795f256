import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as React from 'react';
import { expect, test, vi } from 'vitest';
import { defer } from '../../src/base/defer.ts';
import { createLinkedApp, writeFiles } from './support/app.ts';
import { PATIENCE, shareBrowser } from './support/browser.ts';
import { PICTURES } from './support/pictures.ts';
import { serve } from './support/site.ts';

const visit = shareBrowser();

const reactNames = Object.keys(React).filter((name) => /^(use|create|forward|Fragment)/.test(name));
const APP = {
  'view.js': "export { AnimatedImageView } from 'animated-image-kit';",
  'react.js': `export { ${reactNames} } from 'react';
    export { jsx, jsxs } from 'react/jsx-runtime';
    export { createRoot } from 'react-dom/client';`,
  // The GIF is shown at half its size, which takes the most code.
  'index.html': `<!doctype html><main></main>
    <script type="importmap">{ "imports": { "react": "/vendor/react.js", "react/jsx-runtime": "/vendor/react.js" } }</script>
    <script type="module">
      import { createRoot, jsx } from 'react';
      import { AnimatedImageView } from '/ours/view.js';
      createRoot(document.querySelector('main')).render(jsx(AnimatedImageView, { src: 'stripes.gif', alt: '', width: 4 }));
    </script>`,
};

/** The app, bundled by esbuild, and those of our files that it loads up front. */
async function buildApp(files = {}) {
  const app = await createLinkedApp({ links: ['react', 'react-dom'] });
  await writeFiles(app, { ...APP, ...files });
  const options = { absWorkingDir: app, bundle: true, minify: true, format: 'esm', splitting: true, metafile: true };
  await build({ ...options, entryPoints: ['react.js'], outdir: 'vendor' });
  const { metafile } = await build({ ...options, entryPoints: ['view.js'], outdir: 'ours', external: ['react'] });

  const upFront = new Set(['ours/view.js']);
  for (const file of upFront) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === 'import-statement' && !external) upFront.add(path);
    }
  }
  return { app, upFront };
}

const showing = (src) => ({ 'index.html': APP['index.html'].replace('stripes.gif', src) });
/** By how a file's name starts, since its hash may spell anything. */
const DECODING_CODE = /^\/ours\/(png|gif|decoder-binary|page-host)-/;
const isOurs = (path) => path.startsWith('/ours/');

test('the view costs at most 26 KiB up front, and 44 KiB with all that a GIF needs', async () => {
  const { app, upFront } = await buildApp();
  const { url, requests } = await serve(app);
  await (await visit(url)).page.waitForSelector('canvas[data-playing][width="4"]', PATIENCE);
  const fetched = new Set(requests.filter(isOurs));

  const kibibytes = async (files) => {
    const sizes = await Promise.all([...files].map(async (file) => gzipSync(await readFile(join(app, file))).length));
    return sizes.reduce((sum, size) => sum + size) / 1024;
  };
  const [first, all] = [await kibibytes(upFront), await kibibytes(fetched)];
  console.log(`Minified and gzipped: ${first.toFixed(1)} KiB up front, ${all.toFixed(1)} KiB to play a GIF.`);
  expect(first).toBeLessThanOrEqual(26);
  expect(all).toBeLessThanOrEqual(44);
});

test.each(['stripes.gif', 'stripes'])('all that %s needs is asked for in one round, beside the file', async (src) => {
  const { app, upFront } = await buildApp({ ...showing(src), 'public/stripes': PICTURES['stripes.gif'] });
  const isLazy = (path) => path === `/${src}` || (isOurs(path) && !upFront.has(path.slice(1)));
  // The file, its opener, the cache, the worker and two kernels: none is answered until all have been asked for.
  const answers = defer();
  const { url, requests } = await serve(app, { hold: (path) => isLazy(path) && answers.promise });
  const { page } = await visit(url);
  await vi.waitUntil(() => requests.filter(isLazy).length >= 6, PATIENCE);
  answers.resolve();
  await page.waitForSelector('canvas[data-playing][width="4"]', PATIENCE);
  expect(requests.filter(isLazy)).toHaveLength(6);
});

test('a still PNG costs no decoder', async () => {
  const { app, upFront } = await buildApp(showing('sheet.png'));
  const { url, requests } = await serve(app);
  await (await visit(url)).page.waitForSelector('canvas[data-status="ready"]', PATIENCE);
  const lazy = requests.filter((path) => isOurs(path) && !upFront.has(path.slice(1))).sort();
  expect(lazy).toContainEqual(expect.stringContaining('open-still'));
  expect(lazy.filter((path) => DECODING_CODE.test(path))).toEqual([]);
});

test('a native view loads no code for frames', async () => {
  const { app, upFront } = await buildApp({
    'index.html': APP['index.html'].replace("alt: ''", "alt: '', native: true"),
  });
  const { url, requests } = await serve(app);
  await (await visit(url)).page.waitForSelector('img[data-playing]', PATIENCE);
  const lazy = requests.filter((path) => isOurs(path) && !upFront.has(path.slice(1)));
  expect(lazy.filter((path) => !path.startsWith('/ours/chunk-'))).toEqual([expect.stringContaining('follow-image')]);
});

test("the code for scrub loads when the prop is used, and its failure is the view's status", async () => {
  const { app } = await buildApp({ 'index.html': APP['index.html'].replace("alt: ''", "alt: 'A', scrub: 'drag'") });
  const { url, requests, broken } = await serve(app);
  await (await visit(url)).page.waitForSelector('canvas[role="slider"]', PATIENCE);
  broken.add(requests.find((path) => path.includes('start-scrubbing')));
  await (await visit(url)).page.waitForSelector('img[data-status="error"]', PATIENCE);
});
