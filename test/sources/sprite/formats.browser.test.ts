import { expect, test } from 'vitest';
import { openSpriteSheet } from '../../../src/sources/sprite/open-sprite-sheet.ts';
import { spriteSheet } from '../../../src/sources/sprite/sprite-sheet.ts';
import { PACKED_NAMES, packedAtlases } from '../../support/fixtures/atlas-formats.ts';
import { jsonBytes, namedAseprite } from '../../support/fixtures/atlas.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { serve } from '../../support/served.ts';
import { colorOfCell, colorsOfFrames, drawn, gridPixels, openContext, request, toFile } from '../still-images.ts';

const open = (options) => openSpriteSheet(spriteSheet(options), openContext());
const CLEAR = [0, 0, 0, 0];

/** Every pixel of every packed frame has a colour of its own. */
const colorIn = (frame, x, y) => (x >= 0 && x < 3 && y >= 0 && y < 2 ? [frame * 60, x * 100, y * 200, 255] : CLEAR);

/** For each number of quarter turns clockwise, which pixel of the upright frame is stored at a place. */
const UPRIGHT = [(x, y) => [x, y], (x, y) => [y, 1 - x], (x, y) => [2 - x, 1 - y], (x, y) => [2 - y, x]];

const packedSheet = (turns) =>
  paint(12, 3, (x, y) => {
    const frame = Math.floor(x / 3);
    return colorIn(frame, ...UPRIGHT[frame % 2 ? turns : 0](x % 3, y));
  });

test.each(Object.keys(packedAtlases()))(
  '%s finds its image, and shows frames upright and untrimmed',
  async (format) => {
    const name = `${crypto.randomUUID()}.png`;
    const { text, turns } = packedAtlases(name)[format];
    await serve(await toFile(packedSheet(turns)), { name });
    const animation = await open({ atlas: (await serve(new Blob([text]))).url });
    expect(animation.info).toMatchObject({
      width: 6,
      height: 7,
      tags: [
        { name: 'idle', frames: [0, 1] },
        { name: 'walk', frames: [2, 3] },
      ],
      warnings: [],
    });
    const expected = ['idle_0', 'idle_1', 'walk_2', 'walk_10'].map((frame) =>
      paint(6, 7, (x, y) => colorIn(PACKED_NAMES.indexOf(frame), x - 1, y - 2)),
    );
    const pictures = await request(animation, [0, 1, 2, 3]);
    expect(pictures.map((picture) => drawn(picture, animation.info))).toEqual(expected);
  },
);

test('a CreateJS grid is cut to fit its image', async () => {
  const image = await serve(await toFile(gridPixels(2, 2)));
  const atlas = await serve(jsonBytes({ images: [image.url], framerate: 20, frames: { width: 2, height: 2 } }));
  const animation = await open({ atlas: atlas.url });
  expect(animation.info.durations).toEqual([50, 50, 50, 50]);
  expect(await colorsOfFrames(animation)).toEqual([0, 1, 2, 3].map((index) => [colorOfCell(index)]));
});

test("Aseprite's split layers show as one frame", async () => {
  const atlas = namedAseprite(['hero (body) 0.aseprite', 'hero (hat) 0.aseprite']);
  const image = paint(4, 2, (x, y) => (x < 2 ? colorOfCell(0) : y === 0 ? colorOfCell(1) : CLEAR));
  expect(await colorsOfFrames(await open({ atlas, image }))).toEqual([[colorOfCell(1), colorOfCell(0)]]);
  await expect(open({ atlas, image: gridPixels(1) })).rejects.toThrow('lies outside the 2×2 sheet');
});

test.each(['Sparrow', 'old libGDX'])('the text of a %s atlas is not taken for a URL', async (format) => {
  await expect(open({ atlas: packedAtlases()[format].text })).rejects.toThrow('new Blob([text])');
});
