import { beforeAll, expect, inject, test } from 'vitest';
import { createApp, install } from '../support/app.ts';
import { expectPlayInWorkers, expectStripes, shareBrowser } from '../support/browser.ts';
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
  'a Server Component plays a GIF, a WebP and its own sprite sheet in a Next.js build by %s',
  async (bundler) => {
    expect(await node(app, NEXT, 'build', `--${bundler}`)).not.toMatch(
      /Compiled with warnings|animated-image-kit\/dist/,
    );
    const url = await startServer(app, NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0');
    expect(await (await fetch(url)).text()).toContain('<canvas role="img" aria-label="sheet"');

    const tab = await visit(url);
    await expectStripes(tab, 'sheet');
    await expectPlayInWorkers(tab);
  },
);
