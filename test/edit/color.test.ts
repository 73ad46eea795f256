import { expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { createRecorder, crop, ImageFrames, matchColorSpace, overlay, quantize } from '../../src/edit/index.ts';
import { inSrgb } from '../../src/pixels/color/convert-colors.ts';
import { colorAt, paint } from '../support/fixtures/frames.ts';
import { p3Profile, rgbProfiles } from '../support/fixtures/icc.ts';
import { labelled } from '../support/fixtures/tagged.ts';
import { allFrames } from '../support/decoding.ts';
import { decode } from '../support/stills.ts';

/** One red, as Display P3 stores it and as sRGB does. */
const STORED = [235, 78, 61, 255];
const SHOWN = [255, 60, 47, 255];
const BLUE = [40, 90, 200, 255];

const filled = (color, side = 4) => paint(side, side, () => color);
const p3File = () => labelled(filled(STORED), 'png');
const loadP3 = async () => ImageFrames.load(await p3File());

/** A file's profile, and the stored colour at a place in each frame. */
async function contentsOf(bytes, x = 0, y = 0) {
  const colors = (await allFrames(bytes)).map((frame) => colorAt(frame, x, y));
  return { icc: (await openImage(bytes)).metadata.icc, colors };
}

test.each([
  ['nothing', (frames) => frames],
  ['slice and reverse', (frames) => frames.slice(0, 1).reverse()],
  ['an operation of ours', (frames) => frames.map((frame) => crop(frame, { x: 0, y: 0, width: 2, height: 2 }))],
  [
    'an operation that makes its own buffer',
    (frames) => frames.map((frame) => ({ ...frame, data: frame.data.slice() })),
  ],
  ['quantize', (frames) => frames.map((frame) => quantize(frame))],
  ['at and replace', async (frames) => (frames.replace(0, await frames.at(0)), frames)],
  ['a white background', (frames) => Object.assign(frames, { background: [255, 255, 255] })],
])('a list keeps its look after %s', async (_, edit) => {
  const frames = await edit(await loadP3());
  expect(colorAt(await frames.frame(0), 0, 0)).toEqual(STORED);
  expect(colorAt(await inSrgb(await frames.frame(0)), 0, 0)).toEqual(SHOWN);
  expect(await contentsOf(await frames.encode({ format: 'png' }))).toEqual({ icc: p3Profile(), colors: [STORED] });
  expect(await contentsOf(await frames.encode({ format: 'gif' }))).toEqual({ colors: [SHOWN] });
});

test('files with equal profiles share one, also when a frame is drawn over another', async () => {
  const frames = await loadP3();
  await frames.add(await labelled(filled(BLUE, 2), 'webp'), { x: 2, y: 2 });
  const file = await frames.reverse().encode({ format: 'png' });
  expect(await contentsOf(file)).toEqual({ icc: p3Profile(), colors: [STORED, STORED] });
});

test('a list that mixes colour spaces is sRGB, before its frames are drawn over one another', async () => {
  const frames = await loadP3();
  frames.add(filled(BLUE, 2), { x: 2, y: 2 });
  for (const list of [frames, frames.slice(), frames.map((frame) => frame)]) {
    const file = await list.encode({ format: 'png' });
    expect(await contentsOf(file)).toEqual({ colors: [SHOWN, SHOWN] });
    expect((await contentsOf(file, 3, 3)).colors).toEqual([SHOWN, BLUE]);
  }
  expect(colorAt(await frames.at(0), 0, 0)).toEqual(STORED);
});

test('an overlay in another colour space is refused until it is matched, and then keeps its look', async () => {
  const p3 = await (await loadP3()).frame(0);
  expect(() => overlay(p3, filled(SHOWN))).toThrow(/matchColorSpace/);
  const onP3 = overlay(p3, await matchColorSpace(filled(BLUE, 2), p3));
  expect(colorAt(onP3, 3, 3)).toEqual(STORED);
  colorAt(await inSrgb(onP3), 0, 0).forEach((value, at) => expect(Math.abs(value - BLUE[at])).toBeLessThan(3));
  const srgb = filled(BLUE);
  expect(colorAt(overlay(srgb, await matchColorSpace(p3, srgb)), 0, 0)).toEqual(SHOWN);
});

test('nothing is matched to a profile of lookup tables, which leads only one way', async () => {
  const model = { ...filled(BLUE), colorSpace: { icc: rgbProfiles()['a table of bytes'] } };
  await expect(matchColorSpace(filled(BLUE), model)).rejects.toMatchObject({ code: 'unsupported' });
});

test('a coloured background is sRGB', async () => {
  const frames = new ImageFrames({ background: BLUE });
  await frames.add(await p3File(), { x: 1 });
  const file = await frames.encode({ format: 'png' });
  expect([await contentsOf(file), await contentsOf(file, 1)]).toEqual([{ colors: [BLUE] }, { colors: [SHOWN] }]);
});

test("a caller's profile leaves the values of a mixed list as they are", async () => {
  const frames = await loadP3();
  frames.add(filled(BLUE));
  for (const icc of [p3Profile(), rgbProfiles()['a plain gamma']]) {
    const file = await frames.encode({ format: 'png', metadata: { icc } });
    expect(await contentsOf(file)).toEqual({ icc, colors: [STORED, BLUE] });
  }
});

test('an operation may return the frame of another file', async () => {
  const frames = new ImageFrames();
  frames.add(filled(BLUE));
  const other = await decode(await p3File());
  expect(await contentsOf(await frames.map(() => other).encode({ format: 'png' }))).toEqual({ colors: [SHOWN] });
  expect(colorAt(other, 0, 0)).toEqual(STORED);
});

test('a sprite sheet has the colour space of its frames', async () => {
  const { image } = await (await loadP3()).toSpriteSheet();
  expect(await contentsOf(await encodeImage(image, { format: 'webp', lossless: true }))).toEqual({
    icc: p3Profile(),
    colors: [STORED],
  });
});

test('a recorder keeps the look of a frame from a file', async () => {
  const recorder = createRecorder({ format: 'gif', width: 2 });
  await recorder.add(await decode(await p3File()));
  expect(await contentsOf(await recorder.finish())).toEqual({ colors: [SHOWN] });
});

test('a list that is loaded from a list keeps its loop count, its background and its colour space', async () => {
  const list = await loadP3();
  await list.add(await p3File(), { x: 4, duration: 70 });
  Object.assign(list, { loopCount: 3, background: [255, 255, 255] });
  const copy = await ImageFrames.load(list);
  list.clear();
  expect(copy).toMatchObject({ loopCount: 3, width: 8, durations: [100, 70] });
  const file = await copy.encode({ format: 'png' });
  expect(await contentsOf(file, 7, 0)).toEqual({ icc: p3Profile(), colors: [[255, 255, 255, 255], STORED] });
  expect(await ImageFrames.load(copy, { maxFrames: 1 })).toMatchObject({ length: 1, width: 8 });
});

test('a clip of your own keeps its loop count and its look', async () => {
  const image = await openImage(await p3File());
  const clip = { width: 4, height: 4, durations: [50], loopCount: 2, frame: (index) => image.frame(index) };
  const frames = await ImageFrames.load({ ...clip, [Symbol.asyncIterator]: () => image[Symbol.asyncIterator]() });
  expect(frames.loopCount).toBe(2);
  expect(await contentsOf(await frames.encode({ format: 'gif' }))).toEqual({ colors: [SHOWN] });
});

test.each([
  ['a copy of its buffer', (frame) => ({ ...frame, data: frame.data.slice() })],
  ['a structured clone', (frame) => structuredClone(frame)],
  ['a clone of its quantized form', (frame) => structuredClone(quantize(frame))],
  ['its buffer alone', ({ width, height, data }) => ({ width, height, data })],
  ['the name of Display P3', () => ({ ...filled(STORED), colorSpace: 'display-p3' })],
])('a frame keeps its look through %s', async (_, copy) => {
  for (const source of [await openImage(await p3File()), await loadP3()]) {
    const frame = copy(await source.frame(0));
    const list = new ImageFrames();
    list.add(frame);
    for (const file of [await encodeImage(frame, { format: 'gif' }), await list.encode({ format: 'gif' })]) {
      expect(await contentsOf(file)).toEqual({ colors: [SHOWN] });
    }
    expect(colorAt(await inSrgb(await decode(await encodeImage(frame, { format: 'png' }))), 0, 0)).toEqual(SHOWN);
  }
});

test('a colour space that has no such name, or has been through JSON, is refused', async () => {
  await expect(encodeImage({ ...filled(BLUE), colorSpace: 'p3' }, { format: 'png' })).rejects.toThrow(/display-p3/);
  const colorSpace = JSON.parse(JSON.stringify((await decode(await p3File())).colorSpace));
  await expect(encodeImage({ ...filled(BLUE), colorSpace }, { format: 'png' })).rejects.toThrow(/structuredClone/);
});
