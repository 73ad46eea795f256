import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createReactApp } from '../support/app.ts';
import { expectPlayInWorkers, shareBrowser } from '../support/browser.ts';
import { bundleWithEsbuild, bundleWithVite } from '../support/bundle.ts';
import { ROOT } from '../support/run.ts';
import { startServer } from '../support/server-process.ts';
import { serve } from '../support/site.ts';

const visit = shareBrowser();

test("a GIF and a WebP play in workers under Vite's development server", async () => {
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  const url = await startServer(await createReactApp(), vite, '--host', '127.0.0.1');
  await expectPlayInWorkers(await visit(url));
});

test('a GIF and a WebP play in workers in a Vite build, which gives no warning', async () => {
  const app = await createReactApp();
  expect(await bundleWithVite(app)).toBe('');
  await expectPlayInWorkers(await visit((await serve(join(app, 'dist'))).url));
});

test.for(['esm', 'iife'])('a GIF and a WebP play in workers in an esbuild bundle of format %s', async (format) => {
  const app = await createReactApp();
  expect(await bundleWithEsbuild(app, { format })).toEqual([]);
  await expectPlayInWorkers(await visit((await serve(app)).url));
});
