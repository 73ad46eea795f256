import { describe, expect, test } from 'vitest';
import { openSpriteSheet } from '../../../src/sources/sprite/open-sprite-sheet.ts';
import { spriteSheet } from '../../../src/sources/sprite/sprite-sheet.ts';
import { atlasFrame } from '../../support/fixtures/atlas.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { colorOfCell, drawn, openContext, request } from '../still-images.ts';

const open = (options) => openSpriteSheet(spriteSheet(options), openContext());
const CLEAR = [0, 0, 0, 0];

/** Rows of digits, each a colour, with dots where it is clear. */
const picture = (...rows) =>
  paint(rows[0].length, rows.length, (x, y) => (rows[y][x] === '.' ? CLEAR : colorOfCell(Number(rows[y][x]))));

async function framesOf(animation) {
  const pictures = await request(animation, [...animation.info.durations.keys()]);
  return pictures.map((each) => drawn(each, animation.info));
}

describe('pivots', () => {
  const pivot = { x: 0.5, y: 1 };

  test('a figure keeps its feet on one line, also in a frame that is turned and trimmed', async () => {
    const trim = { trimmed: true, spriteSourceSize: { x: 1, y: 1 }, sourceSize: { w: 4, h: 2 } };
    const frames = [atlasFrame(0, 0, 2, 3, { pivot }), atlasFrame(2, 0, 3, 1, { pivot, rotated: true, ...trim })];
    const animation = await open({ atlas: { frames }, image: picture('117', '228', '349') });
    expect(animation.info.pivot).toEqual({ x: 2, y: 3 });
    expect(await framesOf(animation)).toEqual([picture('.11.', '.22.', '.34.'), picture('....', '....', '.789')]);
  });

  test('the box that holds all frames is held to the limit on pixels', async () => {
    const frames = [0, 1e4].map((far) => atlasFrame(0, 0, 1, 1, { pivot: { x: far, y: far } }));
    await expect(open({ atlas: { frames }, image: picture('1') })).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringContaining('pivots, the picture is 10001×10001'),
    });
  });
});
