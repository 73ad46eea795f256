import { existsSync } from 'node:fs';
import { cp, mkdtemp, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { createApp, install, PACKAGE } from '../support/app.ts';
import { expectPlayInWorkers, shareBrowser } from '../support/browser.ts';
import { bundleWithEsbuild } from '../support/bundle.ts';
import { ROOT, run } from '../support/run.ts';
import { serve } from '../support/site.ts';

const visit = shareBrowser();

/** A new repository of the files on disk that git does not ignore, so that work is tested before it is committed. */
async function copyRepository() {
  const repository = await mkdtemp(join(inject('scratch'), 'repository-'));
  const names = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of names.split('\0')) {
    if (name && existsSync(join(ROOT, name))) await cp(join(ROOT, name), join(repository, name));
  }
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) => run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--message', 'Copy');
  return repository;
}

test('installed from a git URL, the package builds itself and plays a GIF and a WebP in workers', async () => {
  const app = await createApp('react');
  await install(app, 'react@19.3.1', 'react-dom@19.3.1', `git+${pathToFileURL(await copyRepository())}`);

  const shipped = await readdir(join(app, PACKAGE));
  expect(shipped.filter((name) => name !== 'README.md').sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'dist',
    'docs',
    'package.json',
  ]);
  await bundleWithEsbuild(app);
  await expectPlayInWorkers(await visit((await serve(app)).url));
});
