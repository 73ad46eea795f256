import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as React from 'react';
import { expect, test } from 'vitest';
import { createLinkedApp, writeFiles } from './support/app.ts';
import { PATIENCE, shareBrowser } from './support/browser.ts';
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

test('the view costs at most 14 KiB up front, and 38 KiB with all that a GIF needs', async () => {
  const app = await createLinkedApp({ links: ['react', 'react-dom'] });
  await writeFiles(app, APP);
  const options = { absWorkingDir: app, bundle: true, minify: true, format: 'esm', splitting: true, metafile: true };
  await build({ ...options, entryPoints: ['react.js'], outdir: 'vendor' });
  const { metafile } = await build({ ...options, entryPoints: ['view.js'], outdir: 'ours', external: ['react'] });

  const upFront = new Set(['ours/view.js']);
  for (const file of upFront) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === 'import-statement' && !external) upFront.add(path);
    }
  }
  const { url, requests } = await serve(app);
  await (await visit(url)).page.waitForSelector('canvas[data-playing][width="4"]', PATIENCE);
  const fetched = new Set(requests.filter((path) => path.startsWith('/ours/')));

  const kibibytes = async (files) => {
    const sizes = await Promise.all([...files].map(async (file) => gzipSync(await readFile(join(app, file))).length));
    return sizes.reduce((sum, size) => sum + size) / 1024;
  };
  const [first, all] = [await kibibytes(upFront), await kibibytes(fetched)];
  console.log(`Minified and gzipped: ${first.toFixed(1)} KiB up front, ${all.toFixed(1)} KiB to play a GIF.`);
  expect(first).toBeLessThanOrEqual(14);
  expect(all).toBeLessThanOrEqual(38);
});
