// The other package tests build apps that have no mediabunny.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addClip, createLinkedApp, PACKAGE, writeFiles } from '../support/app.ts';
import { expectVideo, PATIENCE, shareBrowser } from '../support/browser.ts';
import { bundleWithEsbuild, bundleWithVite } from '../support/bundle.ts';
import { node } from '../support/run.ts';
import { serve } from '../support/site.ts';

const visit = shareBrowser();

async function createVideoApp(imports, source) {
  const links = ['react', 'react-dom', '@vitejs/plugin-react', 'mediabunny'];
  const app = await createLinkedApp({ template: 'react', links });
  await addClip(app);
  await writeFiles(app, {
    'main.js': `${imports}
      import { AnimatedImageView } from 'animated-image-kit';
      import 'animated-image-kit/styles.css';
      import { createElement } from 'react';
      import { createRoot } from 'react-dom/client';
      const view = createElement(AnimatedImageView, { src: ${source}, alt: 'video', onError: (error) => (document.title = error.message) });
      createRoot(document.body.appendChild(document.createElement('main'))).render(view);`,
  });
  return app;
}

const WITH_ENTRY = ["import { video } from 'animated-image-kit/video';", "video('/clip.webm')"];

test('a video plays in a Vite build, which gives no warning', async () => {
  const app = await createVideoApp(...WITH_ENTRY);
  expect(await bundleWithVite(app)).toBe('');
  await expectVideo(await visit((await serve(join(app, 'dist'))).url));
});

test('a video plays in an esbuild bundle', async () => {
  const app = await createVideoApp(...WITH_ENTRY);
  expect(await bundleWithEsbuild(app)).toEqual([]);
  await expectVideo(await visit((await serve(app)).url));
});

test('an app that has mediabunny and does not import the entry gets none of it, and a video names the entry', async () => {
  const app = await createVideoApp('', "{ kind: 'video', src: '/clip.webm' }");
  await bundleWithEsbuild(app);
  for (const name of await readdir(join(app, 'dist'))) {
    expect(await readFile(join(app, 'dist', name), 'utf8')).not.toContain('mediabunny');
  }
  const { page } = await visit((await serve(app)).url);
  await page.waitForFunction(() => document.title.includes('animated-image-kit/video'), undefined, PATIENCE);
});

test('mediabunny is imported, not bundled, and a server can describe a video without it', async () => {
  const app = await createLinkedApp();
  const chunks = join(app, PACKAGE, 'dist/chunks');
  const code = (await Promise.all((await readdir(chunks)).map((name) => readFile(join(chunks, name), 'utf8')))).join();
  expect([code.includes('from"mediabunny"'), code.includes('Vanilagy')]).toEqual([true, false]);
  await writeFiles(app, {
    'script.mjs': `import { openVideo, video } from 'animated-image-kit/video';
      console.log(video('a.mp4').src, await openVideo('a.mp4').catch(({ code }) => code));`,
  });
  expect((await node(app, 'script.mjs')).trim()).toBe('a.mp4 unsupported');
});
