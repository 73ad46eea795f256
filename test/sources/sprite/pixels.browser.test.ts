import { describe, expect, test } from 'vitest';
import { createCanvas } from '../../../src/canvas/create-canvas.ts';
import { encodeImage } from '../../../src/codec/index.ts';
import { openSpriteSheet } from '../../../src/sources/sprite/open-sprite-sheet.ts';
import { spriteSheet } from '../../../src/sources/sprite/sprite-sheet.ts';
import { packedAtlases } from '../../support/fixtures/atlas-formats.ts';
import { atlasFrame, namedAseprite } from '../../support/fixtures/atlas.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { serve } from '../../support/served.ts';
import { colorOfCell, colorsOf, drawn, openContext, request, toCanvas } from '../still-images.ts';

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

describe("Sparrow's flips", () => {
  test.each([
    ['flipX="true"', ['..21.', '..43.', '..65.', '.....']],
    ['flipY="true"', ['.....', '.56..', '.34..', '.12..']],
    ['flipX="true" flipY="true"', ['.....', '..65.', '..43.', '..21.']],
    ['flipX="false"', ['.12..', '.34..', '.56..', '.....']],
  ])('%s mirrors the untrimmed frame, stored upright or turned', async (flips, rows) => {
    const frame = (place) => `<SubTexture ${place} y="0" frameX="-1" frameWidth="5" frameHeight="4" ${flips}/>`;
    const frames = frame('x="0" width="2" height="3"') + frame('x="2" width="3" height="2" rotated="true"');
    const atlas = new Blob([`<TextureAtlas>${frames}</TextureAtlas>`]);
    const animation = await open({ atlas, image: picture('12531', '34642', '56...') });
    expect(await framesOf(animation)).toEqual([picture(...rows), picture(...rows)]);
    expect(animation.info.warnings).toEqual([]);
  });
});

describe('polygons', () => {
  const polygon = (verticesUV, triangles, more) => atlasFrame(1, 0, 4, 4, { verticesUV, triangles, ...more });
  const SQUARE = [
    [1, 0],
    [5, 0],
    [5, 4],
    [1, 4],
  ];
  const image = picture('91112', '91122', '91222', '92222');
  const halves = { frames: [polygon(SQUARE, [[0, 1, 3]]), polygon(SQUARE, [[1, 2, 3]])] };

  test('frames that share a rectangle each show only their own pixels', async () => {
    expect(await framesOf(await open({ atlas: halves, image }))).toEqual([
      picture('111.', '11..', '1...', '....'),
      picture('...2', '..22', '.222', '2222'),
    ]);
  });

  test.each([true, false])('nothing of a neighbour shows in a scaled frame, with smoothing %s', async (smoothing) => {
    const pictures = await request(
      await open({ atlas: halves, image: paint(5, 4, (x, y) => (x + y < 4 ? [0, 0, 255, 255] : [255, 0, 0, 255])) }),
      [0, 1],
    );
    const scaled = (index, side) => {
      const draw = (context, ...box) =>
        pictures[index].draw(Object.assign(context, { imageSmoothingEnabled: smoothing }), ...box);
      return colorsOf(drawn({ draw }, { width: side, height: side })).filter((color) => color[3] > 0);
    };
    for (const side of [3, 12, 13]) {
      expect(new Set(scaled(0, side).map(([red]) => red))).toEqual(new Set([0]));
      expect(new Set(scaled(1, side).map(([, , blue]) => blue))).toEqual(new Set([0]));
    }
  });

  test('triangles leave no seam, whichever way they wind', async () => {
    const sheet = paint(37, 29, () => [255, 0, 0, 128]);
    const verticesUV = [
      [0, 0],
      [37, 0],
      [37, 29],
      [0, 29],
      [11.5, 17.5],
    ];
    const frames = [
      atlasFrame(0, 0, 37, 29, {
        verticesUV,
        triangles: [
          [0, 1, 4],
          [4, 2, 1],
          [2, 3, 4],
          [4, 0, 3],
        ],
      }),
    ];
    expect(await framesOf(await open({ atlas: { frames }, image: sheet }))).toEqual([sheet]);
  });

  test('the outline turns with its frame', async () => {
    const frames = [polygon(SQUARE, [[0, 1, 3]], { rotated: true })];
    expect(await framesOf(await open({ atlas: { frames }, image }))).toEqual([picture('....', '1...', '11..', '111.')]);
  });

  test("Cocos's lists of numbers are read too", async () => {
    const lists = '<key>triangles</key><string>0 1 2</string><key>verticesUV</key><string>0 0 3 0 0 2</string>';
    const text = packedAtlases()['Cocos format 3'].text.replace('<key>spriteOffset', `${lists}$&`);
    const frames = await framesOf(
      await open({ atlas: new Blob([text]), image: picture(...Array(3).fill('1'.repeat(12))) }),
    );
    expect(frames[3]).toEqual(picture('......', '......', '.11...', '.1....', '......', '......', '......'));
  });

  test.each([
    [polygon(SQUARE, [[0, 1, 4]]), 'a triangle has the corner 4, which verticesUV lacks'],
    [polygon(SQUARE, [[0, 1]]), 'the last triangle lacks a corner'],
    [polygon([[0, 'top']], [[0, 0, 0]]), 'a number in verticesUV is "top"'],
    [polygon(SQUARE, Array(70_000).fill([0, 1, 2])), 'the 70000 triangles are too many'],
  ])('a faulty one gets an error that names its frame (%#)', async (frame, message) => {
    await expect(open({ atlas: { frames: [frame] }, image })).rejects.toThrow(`frame "0", ${message}`);
  });
});

describe("libGDX's premultiplied alpha", () => {
  /** An orange at every alpha. */
  const stored = paint(256, 1, (alpha) => [alpha, Math.round(alpha * 0.6), Math.round(alpha * 0.2), alpha]);
  const page = (name, pma = true) => `${name}\npma: ${pma}\nframe\nbounds: 0, 0, 256, 1\n\n`;
  const servePng = async () => serve(await encodeImage(stored, { format: 'png' }));

  /** On black, a frame shows its premultiplied values. Gives how far it is from them at worst, from this alpha up. */
  async function errorOnBlack(animation, { index = 0, leastAlpha = 0 } = {}) {
    const pictures = await request(animation, [index]);
    const context = createCanvas(stored, { willReadFrequently: true });
    context.fillRect(0, 0, 256, 1);
    pictures[index].draw(context, 0, 0, 256, 1);
    const { data } = context.getImageData(0, 0, 256, 1);
    const errors = [...data].map((value, at) => (at % 4 === 3 ? 0 : Math.abs(value - stored.data[at])));
    return Math.max(...errors.slice(leastAlpha * 4));
  }

  test('a page that has it shows the right colours down to the faintest pixel, and the next page is left alone', async () => {
    const { url } = await servePng();
    const animation = await open({ atlas: new Blob([page(url) + page(url, false)]) });
    // WebKit rounds down as it multiplies.
    expect(await errorOnBlack(animation)).toBeLessThanOrEqual(1);
    expect(await errorOnBlack(animation, { index: 1 })).toBeGreaterThan(60);
    expect(animation.info.warnings).toEqual([]);
  });

  test("the caller's pixels are corrected in a copy", async () => {
    const image = structuredClone(stored);
    expect(await errorOnBlack(await open({ atlas: new Blob([page('a.png')]), image }))).toBeLessThanOrEqual(1);
    expect(image).toEqual(stored);
  });

  test('a canvas is corrected as far as its rounding allows', async () => {
    const animation = await open({ atlas: new Blob([page('a.png')]), image: toCanvas(stored) });
    expect(await errorOnBlack(animation, { leastAlpha: 128 })).toBeLessThanOrEqual(3);
  });

  test('a sheet whose pixels cannot be read plays with a warning', async () => {
    const { foreignUrl } = await servePng();
    const animation = await open({ atlas: new Blob([page('a.png')]), image: foreignUrl });
    expect(animation.info.warnings).toEqual([expect.stringContaining('CORS headers')]);
  });
});

describe("Aseprite's split layers", () => {
  const names = ['a (low) 0.aseprite', 'a (high) 0.aseprite', 'a (low) 1.aseprite'];
  const openLayers = (high, color = [102, 204, 51, 255]) => {
    const atlas = namedAseprite(names, {}, { layers: [{ name: 'low' }, { name: 'high', ...high }] });
    return open({ atlas, image: paint(6, 2, (x) => (x >> 1 === 1 ? color : [255, 51, 0, 255])) });
  };
  const colorsIn = async (animation) => (await framesOf(animation)).flatMap(colorsOf);

  test.each([
    ['normal', [102, 204, 51]],
    ['darken', [102, 51, 0]],
    ['lighten', [255, 204, 51]],
    ['difference', [153, 153, 51]],
    ['addition', [255, 255, 51]],
    ['color_dodge', [255, 255, 0]],
  ])('the mode %s mixes its layer with those below, and no other frame', async (blendMode, mixed) => {
    expect(await colorsIn(await openLayers({ blendMode }))).toEqual([
      [...mixed, 255],
      [255, 51, 0, 255],
    ]);
  });

  test.each(
    'multiply screen overlay color_burn hard_light soft_light exclusion hsl_hue hsl_saturation hsl_color hsl_luminosity'.split(
      ' ',
    ),
  )('the canvas knows the mode %s', async (blendMode) => {
    const animation = await openLayers({ blendMode });
    expect((await colorsIn(animation))[0]).not.toEqual([102, 204, 51, 255]);
    expect(animation.info.warnings).toEqual([]);
  });

  test("a layer's opacity, which Aseprite has put into its pixels, counts once", async () => {
    const [mixed] = await colorsIn(await openLayers({ opacity: 51 }, [255, 255, 255, 51]));
    expect(mixed[2]).toBe(51);
  });
});

test("a CreateJS frame shows at both of its speeds, and has no copy under the caller's durations", async () => {
  const atlas = { frames: { width: 1, height: 1 }, animations: { walk: [0, 1], run: [1, 1, true, 2] } };
  const image = picture('12');
  const animation = await open({ atlas, image });
  expect(animation.info.durations).toEqual([100, 100, 50]);
  expect(await framesOf(animation)).toEqual([picture('1'), picture('2'), picture('2')]);
  expect((await open({ atlas, image, duration: [30, 40] })).info.durations).toEqual([30, 40]);
});
