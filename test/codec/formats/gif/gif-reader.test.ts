import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import {
  BLUE,
  buildGif,
  comment,
  compress,
  endInBadCode,
  extension,
  GREEN,
  loopBlock,
  RED,
  WHITE,
} from '../../../support/fixtures/gif.ts';

const LETTERS = {
  [`${RED},255`]: 'r',
  [`${GREEN},255`]: 'g',
  [`${BLUE},255`]: 'b',
  [`${WHITE},255`]: 'w',
  '0,0,0,255': 'k',
  '0,0,0,0': '.',
};

/** A picture as letters, with a space between rows. */
function spell({ width, height, data }) {
  const letterAt = (pixel) => LETTERS[data.slice(pixel * 4, pixel * 4 + 4).join()] ?? '?';
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => letterAt(y * width + x)).join(''),
  ).join(' ');
}

async function framesOf(gif) {
  const pictures = [];
  for await (const frame of await openImage(buildGif({ width: 3, height: 2, ...gif }))) pictures.push(spell(frame));
  return pictures;
}

const dot = (x, y, fill, more = {}) => ({ x, y, width: 1, height: 1, fill, ...more });

describe('compositing', () => {
  test('disposal 2 clears only its own rectangle', async () => {
    const frames = [{}, { x: 1, y: 1, width: 2, height: 2, fill: 2, disposal: 2 }, dot(0, 0, 1)];
    expect(await framesOf({ width: 4, height: 4, frames })).toEqual([
      'rrrr rrrr rrrr rrrr',
      'rrrr rbbr rbbr rrrr',
      'grrr r..r r..r rrrr',
    ]);
  });

  test.each([
    [0, 'bgr rrr'],
    [3, 'rgr rrr'],
    [4, 'rgr rrr'],
    [5, 'bgr rrr'],
    [7, 'bgr rrr'],
  ])('disposal %i leaves %s', async (disposal, last) => {
    expect((await framesOf({ frames: [{}, dot(0, 0, 2, { disposal }), dot(1, 0, 1)] })).at(-1)).toBe(last);
  });

  test('a first frame that restores what it covered leaves a clear canvas', async () => {
    expect(await framesOf({ frames: [{ disposal: 3 }, dot(1, 0, 1)] })).toEqual(['rrr rrr', '.g. ...']);
  });

  test('a first image without a control extension lasts 100 ms, and stays under the next', async () => {
    const frames = [{ control: false }, dot(1, 1, 2)];
    expect((await openImage(buildGif({ frames }))).frames[0]).toMatchObject({ storedDuration: 0, duration: 100 });
    expect(await framesOf({ frames })).toEqual(['rrr rrr', 'rrr rbr']);
  });

  test('a control extension serves one image, and passes over plain text', async () => {
    const control = extension(0xf9, [1, 0, 0, 1]);
    const frames = [
      control,
      extension(0x01, Array(12).fill(0), [65]),
      { control: false, fill: 1 },
      { control: false, fill: 1 },
    ];
    expect(await framesOf({ frames })).toEqual(['... ...', 'ggg ggg']);
  });

  test('the screen grows around the first frame, and clips later ones', async () => {
    const frames = [{ x: 1, width: 3, height: 2 }, { x: 3, y: 1, width: 9, height: 9, fill: 2 }, dot(50, 50, 1)];
    expect(await framesOf({ frames })).toEqual(['.rrr .rrr', '.rrr .rrb', '.rrr .rrb']);
    expect(await framesOf({ width: 0, height: 0, frames: [{ width: 2, height: 1 }] })).toEqual(['rr']);
  });

  test('a file with no image is one clear frame', async () => {
    expect(await framesOf({ frames: [] })).toEqual(['... ...']);
  });

  test('a frame without size draws nothing, and its delay counts', async () => {
    expect(await framesOf({ frames: [{}, { width: 0, height: 0 }] })).toEqual(['rrr rrr', 'rrr rrr']);
  });
});

describe('colours and codes', () => {
  test('a local table outranks the global one, and an index past it is black unless it is the transparent one', async () => {
    const frames = [{ colors: [WHITE, BLUE], indexes: [0, 1, 2, 200, 9, 0], transparent: 9 }];
    expect(await framesOf({ frames })).toEqual(['wbk k.w']);
    expect(await framesOf({ colors: null, frames: [{}] })).toEqual(['kkk kkk']);
  });

  test.each([1, 2, 3, 5, 9, 17])('an interlaced image %i rows high has its rows in place', async (height) => {
    const indexes = Array.from({ length: height * 3 }, (_, at) => (at * at) % 4);
    expect(await framesOf({ height, frames: [{ indexes, interlaced: true }] })).toEqual(
      await framesOf({ height, frames: [{ indexes }] }),
    );
  });

  test.each([false, true])('a full code table is cleared or kept (deferClear: %s)', async (deferClear) => {
    let seed = 1;
    const indexes = Array.from({ length: 200 * 200 }, () => (seed = (seed * 48271) % 2147483647) % 4);
    const [picture] = await framesOf({ width: 200, height: 200, frames: [{ indexes, minCodeSize: 2, deferClear }] });
    expect(picture.replaceAll(' ', '')).toBe(indexes.map((index) => 'rgbw'[index]).join(''));
  });

  test('a code size of 9 to 11 is read, and a larger one refused', async () => {
    expect(await framesOf({ frames: [{ minCodeSize: 11, fill: 2 }] })).toEqual(['bbb bbb']);
    await expect(framesOf({ frames: [{ minCodeSize: 12, data: [0] }] })).rejects.toMatchObject({ code: 'corrupt' });
  });

  test('surplus pixels are dropped, and missing ones leave what is below with a warning', async () => {
    expect(await framesOf({ frames: [{ data: compress(Array(99).fill(1), 8) }] })).toEqual(['ggg ggg']);
    const image = await openImage(
      buildGif({ width: 3, height: 2, frames: [{}, { data: compress([2, 2], 8), transparent: 3 }] }),
    );
    expect(spell(await image.frame(1))).toBe('bbr rrr');
    expect(image.warnings).toEqual([expect.stringContaining('fewer pixels')]);
  });

  test('a full-size frame that ends early keeps the frame before, in play and after a seek', async () => {
    const frames = [{}, { data: compress([2, 2], 8) }, { data: compress([1], 8) }, dot(2, 1, 3)];
    const wanted = ['rrr rrr', 'bbr rrr', 'gbr rrr', 'gbr rrw'];
    expect(await framesOf({ frames })).toEqual(wanted);
    for (const index of wanted.keys()) {
      expect(spell(await (await openImage(buildGif({ width: 3, height: 2, frames }))).frame(index))).toBe(
        wanted[index],
      );
    }
  });

  test('a first frame shows the pixels before an invalid code, with a warning', async () => {
    const frames = [{ minCodeSize: 2, data: endInBadCode([1, 2, 1, 2]) }, dot(2, 1, 3)];
    const image = await openImage(buildGif({ width: 3, height: 2, frames }));
    expect([spell(await image.frame(0)), spell(await image.frame(1))]).toEqual(['gbg b..', 'gbg b.w']);
    expect(image.warnings).toHaveLength(1);
  });

  test('a first frame that starts with an invalid code is corrupt', async () => {
    await expect(framesOf({ frames: [{ minCodeSize: 2, data: endInBadCode([]) }] })).rejects.toMatchObject({
      code: 'corrupt',
    });
  });

  test('the first passes of an interlaced first frame stand in for those that are lost', async () => {
    const frames = [{ interlaced: true, minCodeSize: 2, data: endInBadCode([1, 2]) }];
    expect(await framesOf({ width: 1, height: 8, frames })).toEqual(['g g g g b b b b']);
  });

  test('a code that the table lacks is an error for its frame alone', async () => {
    const image = await openImage(buildGif({ frames: [{}, { minCodeSize: 2, data: endInBadCode([1]) }] }));
    await expect(image.frame(1)).rejects.toMatchObject({
      code: 'corrupt',
      message: expect.stringContaining('Frame 1'),
    });
    expect(spell(await image.frame(0))).toBe('rrrr rrrr rrrr rrrr');
  });
});

describe('what is known on opening', () => {
  test('delays of 10 ms or less play as 100 ms', async () => {
    const { frames } = await openImage(buildGif({ frames: [0, 10, 20, 70].map((delay) => ({ delay })) }));
    expect(frames.map((frame) => frame.storedDuration)).toEqual([0, 10, 20, 70]);
    expect(frames.map((frame) => frame.duration)).toEqual([100, 100, 20, 70]);
  });

  test.each([
    ['no loop block', [{}], 1],
    ['a stored 2', [loopBlock(2), {}], 3],
    ['a stored 0', [loopBlock(0), {}], 0],
    ['ANIMEXTS', [loopBlock(4, 'ANIMEXTS1.0'), {}], 5],
    ['a later block', [loopBlock(0), {}, loopBlock(1), {}], 2],
  ])('the loop count follows %s', async (_, frames, loopCount) => {
    expect((await openImage(buildGif({ repeats: null, frames }))).loopCount).toBe(loopCount);
  });

  test.each([
    [[{}, dot(0, 0, 1, { transparent: 2 })], false],
    [[{}, { disposal: 2 }], false],
    [[{ transparent: 2 }], true],
    [[dot(0, 0, 1)], true],
    [[{ disposal: 2 }, dot(0, 0, 1)], true],
  ])('hasAlpha tells whether the canvas can show through (%#)', async (frames, hasAlpha) => {
    expect((await openImage(buildGif({ frames }))).hasAlpha).toBe(hasAlpha);
  });

  test('comments are text, in UTF-8', async () => {
    const frames = [comment('Grüße <b>'), {}, extension(0xfe, [0x63, 0x61, 0x66, 0xe9])];
    expect((await openImage(buildGif({ version: '87a', frames }))).metadata).toEqual({
      comment: 'Grüße <b>\ncaf\ufffd',
    });
  });

  test.each([
    ['no trailer', { trailer: false, frames: [{}, {}] }],
    ['stray data', { frames: [{}, {}, [0x55], {}] }],
  ])('%s ends the file with a warning', async (_, gif) => {
    expect(await openImage(buildGif(gif))).toMatchObject({ frameCount: 2, warnings: [expect.any(String)] });
  });
});
