import { beforeAll, expect, inject, test } from 'vitest';
import { decodeWithSharp } from '../../support/sharp.ts';
import { addClip, createApp, install, writeFiles } from '../support/app.ts';
import { expectPlayInWorkers, expectStripes, expectVideo, PATIENCE, shareBrowser } from '../support/browser.ts';
import { node } from '../support/run.ts';
import { startServer } from '../support/server-process.ts';

const NEXT = 'node_modules/next/dist/bin/next';

const visit = shareBrowser();
let app;
beforeAll(async () => {
  app = await createApp('next');
  await install(app, 'next@16.5.2', 'react@19.3.1', 'react-dom@19.3.1', inject('tarball'));
}, 900_000);

test.for(['turbopack', 'webpack'])(
  'a Server Component plays a GIF, a WebP and its own sprite sheet, and both sides encode, in a Next.js build by %s',
  async (bundler) => {
    expect(await node(app, NEXT, 'build', `--${bundler}`)).not.toMatch(
      /Compiled with warnings|animated-image-kit\/dist/,
    );
    const url = await startServer(app, NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0');
    expect(await (await fetch(url)).text()).toContain('<canvas role="img" aria-label="sheet"');

    const tab = await visit(url);
    await expectStripes(tab, 'sheet');
    await expectPlayInWorkers(tab);

    const { page } = await visit(new URL('/encode', url).href);
    const fromPage = Uint8Array.from((await page.textContent('output', PATIENCE)).split(','));
    const fromServer = await (await fetch(new URL('/encode.gif', url))).arrayBuffer();
    for (const file of [fromPage, fromServer])
      expect([...(await decodeWithSharp(file)).data]).toEqual([255, 0, 0, 255]);
  },
);

// Last, since the builds above show that Next.js does without mediabunny.
test.for(['turbopack', 'webpack'])("a Server Component's video plays in a Next.js build by %s", async (bundler) => {
  await install(app, 'mediabunny@1.66.6');
  await addClip(app);
  await writeFiles(app, {
    'app/video/view.jsx': `'use client';
      import 'animated-image-kit/video';
      export { AnimatedImageView } from 'animated-image-kit';`,
    'app/video/page.jsx': `import { video } from 'animated-image-kit/video';
      import { AnimatedImageView } from './view.jsx';
      export default function Page() {
        return <AnimatedImageView src={video('/clip.webm')} alt="video" />;
      }`,
  });
  expect(await node(app, NEXT, 'build', `--${bundler}`)).not.toMatch(/Compiled with warnings|animated-image-kit\/dist/);
  const url = await startServer(app, NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0');
  await expectVideo(await visit(new URL('/video', url).href));
});
