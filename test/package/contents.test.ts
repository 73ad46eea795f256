import { build } from 'esbuild';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { build as viteBuild } from 'vite';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { createLinkedApp, PACKAGE, writeFiles } from './support/app.ts';
import { ROOT, tool } from './support/run.ts';

const ENTRIES = ['', '/player', '/codec', '/edit'].map((entry) => `animated-image-kit${entry}`);

let app;
const files = new Map();
beforeAll(async () => {
  app = await createLinkedApp();
  for (const entry of await readdir(join(app, PACKAGE), { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(join(app, PACKAGE), path), await readFile(path, 'utf8'));
  }
});

const filesWith = (text) =>
  [...files.keys()].filter((name) => name.startsWith('dist') && files.get(name).includes(text));

test("the README's picture and links lead to files in the package", () => {
  const targets = [...files.get('README.md').matchAll(/\]\(([^)#]+)/g)].map(([, target]) => join(target));
  expect(targets).toContain(join('docs/player.gif'));
  expect(targets.filter((target) => !files.has(target))).toEqual([]);
});

test('publint finds nothing', async () => {
  expect(await tool(app, 'publint', 'run', inject('tarball'), '--strict')).toContain('All good');
});

test('arethetypeswrong finds nothing', async () => {
  const options = ['--profile', 'esm-only', '--exclude-entrypoints', 'styles.css', '--no-definitely-typed'];
  await expect(tool(app, 'attw', inject('tarball'), ...options)).resolves.toContain('animated-image-kit/codec');
});

test("only the chunk that imports React is behind 'use client'", () => {
  const [chunk, ...others] = filesWith('use client');
  expect(others).toEqual([]);
  expect(files.get(chunk)).toMatch(/^['"]use client['"];/);
  expect(filesWith('from"react')).toEqual([chunk]);
  expect(chunk).toMatch(/^dist.chunks/);
});

test('no file names the folder that it was built in', () => {
  expect(filesWith(ROOT)).toEqual([]);
});

test('no file leans on import.meta or __dirname, which bundlers and Node each treat in their own way', () => {
  expect([...filesWith('import.meta'), ...filesWith('__dirname')]).toEqual([]);
});

test('no file has syntax that Safari lacks before 16.4: lookbehind, static blocks or the v flag', () => {
  const scripts = [...files.keys()].filter((name) => name.endsWith('.js'));
  // The build turns a regular expression that ES2022 lacks into a call, which fails only when it runs.
  const tooNew = /\(\?<[=!]|\bstatic\s*\{|RegExp\([^;]*?,\s*\\?["'`][dgimsy]*v[dgimsy]*\\?["'`]\)/;
  expect(scripts.filter((name) => tooNew.test(files.get(name)))).toEqual([]);
});

test('the notices of the bundled codecs are shipped', () => {
  const notices = files.get(join('dist', 'THIRD-PARTY-NOTICES.txt'));
  for (const name of ['libwebp', 'MozJPEG', 'Independent JPEG', 'OpenJPEG', 'Emscripten', 'fflate']) {
    expect(notices).toContain(name);
  }
});

/** What is left of a module after bundling, apart from imports of React. */
async function bundle(bundler, app, code) {
  await writeFiles(app, { 'entry.js': code });
  const input = join(app, 'entry.js');
  if (bundler === 'esbuild') {
    const options = { bundle: true, minify: true, write: false, format: 'esm', external: ['react'] };
    return (await build({ entryPoints: [input], logLevel: 'silent', ...options })).outputFiles[0].text.trim();
  }
  const options = { write: false, rolldownOptions: { input, external: /^react/ } };
  const { output } = await viteBuild({ root: app, configFile: false, logLevel: 'silent', build: options });
  return output[0].code.replace(/import[^;]*?["'`]react[\w/-]*["'`];/g, '').trim();
}

const IMPORT_ALL = ENTRIES.map((entry, index) => `import * as unused${index} from '${entry}';`).join('\n');

describe.for(['esbuild', 'Vite'])('%s', (bundler) => {
  test('bundles nothing if the entries are imported and nothing is used', async () => {
    expect(await bundle(bundler, app, IMPORT_ALL)).toBe('');
  });

  test('keeps a bare import of the element', async () => {
    expect(await bundle(bundler, app, "import 'animated-image-kit/element';")).toContain('customElements.define');
  });

  test('keeps a bare import of the worker', async () => {
    expect(await bundle(bundler, app, "import 'animated-image-kit/worker';")).toContain('postMessage');
  });
});

test('`sideEffects` is true to the code: a bundler that must read the code finds none either', async () => {
  const undeclared = await createLinkedApp();
  const { sideEffects, ...manifest } = JSON.parse(files.get('package.json'));
  await writeFiles(join(undeclared, PACKAGE), { 'package.json': JSON.stringify(manifest) });
  expect(await bundle('Vite', undeclared, IMPORT_ALL)).toBe('');
});
