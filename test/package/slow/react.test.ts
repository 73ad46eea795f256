import { expect, inject, test } from 'vitest';
import { createApp, install, writeFiles } from '../support/app.ts';
import { expectPlayInWorkers, shareBrowser } from '../support/browser.ts';
import { bundleWithEsbuild } from '../support/bundle.ts';
import { node, run, tool } from '../support/run.ts';
import { serve } from '../support/site.ts';

const visit = shareBrowser();

const SERVER = `
  import { AnimatedImagePlayer } from 'animated-image-kit';
  import { createElement } from 'react';
  import { renderToString } from 'react-dom/server';
  const html = renderToString(createElement(AnimatedImagePlayer, { src: '/stripes.gif', alt: 'Stripes' }));
  console.log(/<canvas role="img"/.exec(html)?.[0]);`;

const TYPED = `
  import { AnimatedImagePlayer, AnimatedImageView } from 'animated-image-kit';
  export const views = [<AnimatedImageView src="cat.gif" alt="" />, <AnimatedImagePlayer src="cat.gif" alt="A cat" />];`;

test.for([
  { react: '18.3.1', types: '18.3.12' },
  { react: '19.3.1', types: '19.3.4' },
])('with React $react there is no peer conflict, no second React and no warning', async ({ react, types }) => {
  const app = await createApp('react');
  await install(app, `react@${react}`, `react-dom@${react}`, `@types/react@${types}`);
  expect(await install(app, inject('tarball'))).not.toMatch(/ERESOLVE|peer/);
  const copies = JSON.parse(await run(app, 'npm', 'query', '#react', '--silent'));
  expect(copies.map(({ version }) => version)).toEqual([react]);

  // Only React's development build warns.
  await bundleWithEsbuild(app, { mode: 'development' });
  await expectPlayInWorkers(await visit((await serve(app)).url));

  await writeFiles(app, { 'server.js': SERVER, 'typed.tsx': TYPED });
  expect(await node(app, 'server.js')).toBe('<canvas role="img"\n');
  expect(await tool(app, 'tsc', 'typed.tsx', '--noEmit', '--strict', '--jsx', 'react-jsx')).toBe('');
});

test('installed alone, the package brings no other with it', async () => {
  const app = await createApp();
  await install(app, inject('tarball'));
  const installed = JSON.parse(await run(app, 'npm', 'query', ':root *', '--silent'));
  expect(installed.map(({ name }) => name)).toEqual(['animated-image-kit']);
});
