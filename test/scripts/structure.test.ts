import { ESLint, Linter } from 'eslint';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { structurePlugin } from '../../scripts/structure/eslint-plugin.js';
import { folderWith } from './folder.ts';

/** What a rule says of the first of these files. */
function lint(rule, files) {
  const root = folderWith(files);
  const [[name, text]] = Object.entries(files);
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { structure: structurePlugin(root) },
    rules: { [`structure/${rule}`]: 'error' },
  };
  return new Linter({ cwd: root }).verify(text, config, join(root, name)).map(({ message }) => message);
}

const lintImport = (file, specifier) => lint('layers', { [file]: `import '${specifier}';` });

test.each([
  "import { a } from './a.ts';",
  "import type { A } from './a.ts';",
  "export * from './a.ts';",
  "export type { A } from './a.ts';",
  "const load = () => import('./a.ts?worker-source');",
  "type A = import('./a.ts').A;",
  "import './a';",
])('a circle of files is found when it closes with %s', (text) => {
  expect(lint('no-circles', { 'a.ts': "import './b.ts';", 'b.ts': "import './c.tsx';", 'c.tsx': text })).toEqual([
    'These files import each other in a circle: a.ts → b.ts → c.tsx → a.ts.',
  ]);
});

test('siblings may not form a circle, even where their files form none', () => {
  const folders = { 'x/a/1.ts': "import '../b/1.ts';", 'x/b/deep/2.ts': "import '../../a/2.ts';" };
  expect(lint('no-circles', folders)).toEqual([
    'These siblings import each other in a circle: x/a/ → x/b/ → x/a/. On the way back, x/b/deep/2.ts imports x/a/2.ts.',
  ]);
  const fileAndFolder = { 'a.ts': "import './b/1.ts';", 'b/2.ts': "import '../a.ts';" };
  expect(lint('no-circles', fileAndFolder)).toEqual([expect.stringContaining('a.ts → b/ → a.ts')]);
});

test('a folder may import one loose file and be imported by another, and a comment imports nothing', () => {
  const files = { 'a.ts': "import './b/1.ts';", 'b/1.ts': "import '../c.ts';", 'c.ts': "// import './a.ts';" };
  expect(lint('no-circles', files)).toEqual([]);
});

test.each([
  ['base/a.ts', '../kernels/a.ts', 'base/ may not import kernels/. It may import: nothing.'],
  ['timeline/a.ts', '../sources/a.ts', 'timeline/ may not import sources/'],
  ['codec/index.ts', '../canvas/a.ts', 'codec/ may not import canvas/'],
  ['frames/a.ts', '../timeline/a.ts', 'frames/ may not import timeline/'],
  ['controls/a.ts', '../view/a.ts', 'controls/ may not import view/'],
  ['view/a.ts', '../react/a.ts', 'view/ may not import react/'],
  ['edit/a.ts', '../sources/a.ts', 'edit/ may not import sources/'],
  ['video/a.ts', '../player/a.ts', 'video/ may not import player/'],
  [
    'cli/a.ts',
    '../edit/list/a.ts',
    'cli/ may not import edit/list/a.ts. It may import: edit/index.ts, codec/index.ts.',
  ],
  ['index.ts', './video/a.ts', 'index.ts may not import video/'],
  ['codec/parts/a.ts', '../formats/gif/a.ts', 'In codec/, parts/ may not import formats/'],
  ['codec/formats/gif/a.ts', '../../encode/a.ts', 'In codec/, formats/ may not import encode/'],
  ['worker/host/a.ts', '../client/a.ts', 'In worker/, host/ may not import client/'],
  ['player/display/a.ts', '../page/a.ts', 'In player/, display/ may not import page/'],
  ['player/track/a.ts', '../engine.ts', 'In player/, track/ may not import engine.ts'],
  ['player/types.ts', './display/a.ts', 'In player/, types.ts may not import display/'],
  ['tools/a.ts', '../base/a.ts', 'tools/ has no place in the layout'],
  ['player/extras/a.ts', '../types.ts', 'player/extras/ has no place in the layout'],
])('%s may not import %s', (file, specifier, message) => {
  expect(lintImport(file, specifier)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['react/a.ts', '../base/a.ts'],
  ['video/a.ts', '../sources/a.ts'],
  ['cli/a.ts', '../codec/index.ts'],
  ['codec/encode/a.ts', '../decode/a.ts'],
  ['player/engine.ts', './track/a.ts'],
  ['player/display/a.ts', '../options.ts'],
])('%s may import %s', (file, specifier) => {
  expect(lintImport(file, specifier)).toEqual([]);
});

test('at most three files lie directly in codec', () => {
  const files = { 'codec/a.ts': '', 'codec/b.ts': '', 'codec/c.ts': '', 'codec/parts/d.ts': '' };
  expect(lint('layers', files)).toEqual([]);
  expect(lint('layers', { ...files, 'codec/d.ts': '' })).toEqual([
    'At most 3 files may lie directly in codec/, not 4.',
  ]);
});

test("the project's linter applies both rules to src", async () => {
  const { rules } = await new ESLint().calculateConfigForFile('src/codec/index.ts');
  expect(rules).toMatchObject({ 'structure/layers': [2], 'structure/no-circles': [2] });
});
