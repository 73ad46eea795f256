import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { createApp, install, writeFiles } from '../support/app.ts';
import { PICTURES } from '../support/pictures.ts';
import { node, ROOT } from '../support/run.ts';

const PACKAGES = `jest@30.5.2 jest-environment-jsdom@30.5.2 @babel/preset-env@7.29.20 @babel/preset-react@7.29.17
  react@19.3.1 react-dom@19.3.1 @testing-library/react@16.3.3 @testing-library/dom@10.4.2`.split(/\s+/);

const WITHOUT_FETCH = `
  import { render, screen } from '@testing-library/react';
  import { AnimatedImagePlayer, AnimatedImageView } from 'animated-image-kit';

  test.each([AnimatedImageView, AnimatedImagePlayer])('with no fetch it shows its alt text', async (Component) => {
    delete globalThis.fetch;
    render(<Component src="/cat.gif" alt="A cat" />);
    expect((await screen.findByAltText('A cat', {}, { timeout: 20_000 })).dataset.status).toBe('error');
  }, 30_000);`;

const ENCODING = `
  import { ImageFrames } from 'animated-image-kit/edit';

  test.each(['gif', 'webp'])('a list is encoded as %s, and read again', async (format) => {
    const frames = new ImageFrames();
    frames.add({ width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
    const again = await ImageFrames.load(await frames.encode({ format, lossless: true }));
    expect([...(await again.frame(0)).data]).toEqual([255, 0, 0, 255]);
  }, 30_000);`;

/** The blocks of the page that start with a file's name. */
async function documentedFiles() {
  const page = await readFile(join(ROOT, 'docs/testing.md'), 'utf8');
  const blocks = page.matchAll(/^```jsx?\r?\n\/\/ (\S+)\r?\n([^]*?)^```/gm);
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]));
}

test('under Jest 30 with jsdom, the documented set-up passes without a warning', async () => {
  const app = await createApp();
  await install(app, ...PACKAGES, inject('tarball'));
  const more = {
    'public/cat.gif': PICTURES['stripes.gif'],
    'without-fetch.test.jsx': WITHOUT_FETCH,
    'encoding.test.js': ENCODING,
  };
  await writeFiles(app, { ...(await documentedFiles()), ...more });
  const output = await node(app, 'node_modules/jest/bin/jest.js', '--cacheDirectory', join(app, 'cache'));
  expect(output).toMatch(/Tests: +6 passed, 6 total/);
  expect(output).not.toMatch(/console\.|torn down|did not exit|failed to exit/);
});
