import { expect, test } from 'vitest';
import { createPlayer } from '../../../src/player/index.ts';
import { frameSequence } from '../../../src/sources/sequence/frame-sequence.ts';
import { gridLayout } from '../../../src/sources/sprite/layout.ts';
import { spriteSheet } from '../../../src/sources/sprite/sprite-sheet.ts';

const image = 'sheet.png';

test('sources are plain data that a server can send', () => {
  const url = new URL('https://example.com/a');
  const sources = [
    spriteSheet({ image: url, columns: 2, rows: 2, duration: 50, tags: { walk: [0, 1] } }),
    spriteSheet({ image: url, atlas: url }),
    frameSequence(new Set([url, 'b']), { duration: [10, 0], tags: { walk: [0, 1] } }),
  ];
  expect(JSON.parse(JSON.stringify(sources))).toEqual(sources);
  expect(sources[2].images).toEqual([url.href, 'b']);
});

test.each([
  [undefined, TypeError, 'exactly one of'],
  [{ image, columns: 2, atlas: {} }, TypeError, 'exactly one of'],
  [{ columns: 2 }, TypeError, 'image must be'],
  [null, TypeError, 'exactly one of'],
  [{ atlas: null }, TypeError, 'exactly one of'],
  [{ atlas: '' }, TypeError, 'atlas must be'],
  [{ image: null, columns: 2 }, TypeError, 'image must be'],
  [{ image, rects: [null] }, RangeError, 'rects[0].x'],
  [{ image, rects: 4 }, TypeError, 'at least one'],
  [{ image, columns: 0 }, RangeError, 'columns must be'],
  [{ image, columns: 2, rows: '2' }, RangeError, 'rows must be a whole number, 1 or more, not "2"'],
  [{ image, columns: 2, spacing: -1 }, RangeError, 'spacing must be'],
  [{ image, columns: 2, rows: 2, frameCount: 5 }, RangeError, 'only 2×2 cells'],
  [{ image, columns: 2, duration: NaN }, RangeError, 'not NaN'],
  [{ image, columns: 2, duration: [1, 2, 3] }, RangeError, '3 times for 2 frames'],
  [{ image, rects: [] }, TypeError, 'at least one'],
  [{ image, rects: [{ x: 0, y: 0, w: 1, h: 1 }] }, RangeError, 'rects[0].width'],
])('spriteSheet takes %j without throwing, and its load fails with the cause', async (options, type, message) => {
  const loading = createPlayer(spriteSheet(options)).load();
  await expect(loading).rejects.toThrow(type);
  await expect(loading).rejects.toThrow(message);
});

test.each([
  [null, null, 'a list of images'],
  ['a.png', {}, 'a list of images'],
  [new Uint8Array(4), {}, 'a list of images'],
  [[], {}, 'at least one'],
  [['a.png', undefined], {}, 'Image 1 must be'],
  [['a.png'], { duration: [1, 2] }, '2 times for 1 frames'],
])(
  'frameSequence takes %j and %j without throwing, and its load fails with the cause',
  async (images, options, message) => {
    await expect(createPlayer(frameSequence(images, options)).load()).rejects.toThrow(message);
  },
);

test('null counts as left out', () => {
  const nulls = { duration: null, tags: null };
  expect(spriteSheet({ atlas: 'a.json', image: null, ...nulls })).toEqual(spriteSheet({ atlas: 'a.json' }));
  expect(frameSequence([image], nulls)).toEqual(frameSequence([image]));
});

test('a grid leaves out its margin, its spacing and the empty cells', () => {
  const { cells, warnings } = gridLayout(
    { columns: 2, rows: 2, frameCount: 3, margin: 3, spacing: 2 },
    { width: 28, height: 18 },
  );
  expect(cells.map(({ region }) => Object.values(region))).toEqual([
    [3, 3, 10, 5],
    [15, 3, 10, 5],
    [3, 10, 10, 5],
  ]);
  expect(warnings).toEqual([]);
});

test('a grid that does not divide its sheet warns, and its cells do not drift', () => {
  const { cells, warnings } = gridLayout({ columns: 4 }, { width: 43, height: 5 });
  expect(cells.map(({ region }) => region.x)).toEqual([0, 11, 22, 32]);
  expect(warnings).toEqual([expect.stringContaining('43×5 sheet does not divide into 4×1 cells')]);
  expect(() => gridLayout({ columns: 44 }, { width: 43, height: 5 })).toThrow(RangeError);
});
