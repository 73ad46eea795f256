// The checks of `npm test` and of the build must be able to fail.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { noticesFor } from '../../scripts/notices.js';
import { readPublicApi } from '../../scripts/public-api.js';
import { createApp, writeFiles } from './support/app.ts';
import { node, ROOT } from './support/run.ts';

const moduleOf = (name) => join(ROOT, 'node_modules', name, 'index.js');

test('a bundled package brings its notices, and one without a notice or with a copyleft licence is refused', () => {
  expect(noticesFor([moduleOf('@jsquash/webp')])).toContain('libwebp');
  expect(noticesFor([])).not.toContain('libwebp');
  expect(() => noticesFor([moduleOf('omggif')])).toThrow('omggif is bundled, but has no licence notice');
  expect(() => noticesFor([moduleOf('axe-core')])).toThrow('(MPL-2.0) is not known to be permissive');
});

test('the API check finds members without a doc comment, and types that no entry exports', async () => {
  const folder = await createApp();
  await writeFiles(folder, {
    'index.d.ts': "export { Box, open } from './box.js';",
    'box.d.ts': `
      export interface Hidden {}
      /** A box. */
      export declare class Box<T> {
        private secret;
        /** What it holds. */
        contents: T;
        size: number;
      }
      export declare function open(box: Box<Hidden>): void;`,
  });
  const { faults, exportsOf } = readPublicApi(new Map([['boxes', join(folder, 'index.d.ts')]]));
  expect(faults).toEqual([
    'Box.size has no doc comment.',
    'open has no doc comment.',
    'open uses Hidden, which no entry exports.',
  ]);
  expect(exportsOf.get('boxes')[0].text).not.toContain('secret');
});

test('the docs check names a wrong example, a dead link and a style hook that is missing', async () => {
  const folder = await createApp();
  const page = [
    '# A page',
    '[Good](#a-page), [no heading](page.md#other), [no file](other.md)',
    '```ts',
    "import { createPlayer } from 'animated-image-kit/player';",
    "createPlayer('cat.gif').rewind();",
    '```',
    '| `--aik-color`, `--aik-shadow` | Variables | |',
    '| `aik-scrubber-played`, `-skipped` | Classes | |',
    '| `aik-player` | Attributes | `data-playing`, `data-rewinding` |',
  ];
  await writeFiles(folder, { 'page.md': page.join('\n') });
  const { message } = await node(folder, join(ROOT, 'scripts/check-docs.js'), 'page.md').catch((error) => error);
  expect(message.match(/^page\.md:.*/gm)).toEqual([
    "page.md:5: Property 'rewind' does not exist on type 'Player'.",
    'page.md:2: The link to page.md#other leads nowhere.',
    'page.md:2: The link to other.md leads nowhere.',
    'page.md: The build has no --aik-shadow.',
    'page.md: The build has no .aik-scrubber-skipped.',
    'page.md: The build has no .aik-player[data-rewinding].',
  ]);
});
