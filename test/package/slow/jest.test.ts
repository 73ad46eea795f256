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

/** The blocks of the page that start with a file's name. */
async function documentedFiles() {
  const page = await readFile(join(ROOT, 'docs/testing.md'), 'utf8');
  const blocks = page.matchAll(/^```jsx?\r?\n\/\/ (\S+)\r?\n([^]*?)^```/gm);
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]));
}

test('under Jest 30 with jsdom, the documented set-up passes without a warning', async () => {
  const app = await createApp();
  await install(app, ...PACKAGES, inject('tarball'));
  const more = { 'public/cat.gif': PICTURES['stripes.gif'], 'without-fetch.test.jsx': WITHOUT_FETCH };
  await writeFiles(app, { ...(await documentedFiles()), ...more });
  const output = await node(app, 'node_modules/jest/bin/jest.js', '--cacheDirectory', join(app, 'cache'));
  expect(output).toMatch(/Tests: +4 passed, 4 total/);
  expect(output).not.toMatch(/console\.|torn down|did not exit|failed to exit/);
});
