import { expect, onTestFinished, test } from 'vitest';
import { defer } from '../../src/base/defer.ts';
import { createRecorder, ImageFrames, resize, rotate } from '../../src/edit/index.ts';
import { createCanvas } from '../../src/canvas/create-canvas.ts';
import { createPlayer, spriteSheet } from '../../src/player/index.ts';
import { lettersOf, picture, pixelAt, RED, solid } from './pictures.ts';
import { readGif } from './read-gif.ts';

test.each([
  ['a list', (frames) => frames],
  ['its sprite sheet', async (frames) => spriteSheet(await frames.toSpriteSheet())],
])('a player shows %s', async (_name, toSource) => {
  const frames = new ImageFrames();
  frames.add(picture('rr'), { duration: 30 });
  frames.add(picture('b'), { duration: 70, x: 1 });
  const player = createPlayer(await toSource(frames.map((frame) => rotate(frame, 90))), { autoPlay: false });
  await player.load();
  await player.seek(1);
  const context = createCanvas({ width: 1, height: 2 });
  player.draw(context);
  expect(player.getState()).toMatchObject({ width: 1, height: 2, durations: [30, 70] });
  expect(lettersOf(context.getImageData(0, 0, 1, 2))).toBe('r/b');
  player.destroy();
});

/** Too many pixels to be gone through before the first picture. */
function longList() {
  const frames = new ImageFrames();
  for (let count = 0; count < 12; count++) frames.add(solid(512, 512, RED));
  return frames;
}

async function loaded(frames) {
  const player = createPlayer(frames, { autoPlay: false });
  onTestFinished(player.destroy);
  await player.load();
  return player;
}

test('a mapped list opens with the size and the durations that its operation gives', async () => {
  const halved = await loaded(longList().map(async (frame) => resize(frame, { width: 256 })));
  expect(halved.getState()).toMatchObject({ width: 256, height: 256 });
  const slowing = await loaded(longList().map((frame, index) => ({ ...frame, duration: 10 * (index + 1) })));
  expect(slowing.getState()).toMatchObject({ duration: 780 });
  const growing = await loaded(longList().map((frame, index) => resize(frame, { width: 500 + index })));
  expect(growing.getState()).toMatchObject({ width: 511, height: 511 });
});

test('what an operation does to a late frame alone is learnt without play, and holds up no picture', async () => {
  const { promise: allowed, resolve: allow } = defer();
  const list = longList().map(async (frame, index) => {
    if (index < 11) return frame;
    await allowed;
    return { ...resize(frame, { width: 1024, height: 512 }), duration: 2000 };
  });
  const player = await loaded(list);
  allow();
  await expect.poll(player.getState, { timeout: 20_000 }).toMatchObject({ width: 1024, duration: 3100, frame: 0 });
  const context = createCanvas({ width: 1024, height: 1 });
  const shown = () => {
    context.clearRect(0, 0, 1024, 1);
    player.draw(context);
    return [400, 600].map((x) => pixelAt(context.getImageData(0, 0, 1024, 1), x, 0)[3]);
  };
  await expect.poll(shown, { timeout: 20_000 }).toEqual([255, 0]);
});

test('a player does not see later changes to its list', async () => {
  const frames = longList();
  const player = await loaded(frames);
  frames.clear();
  await player.seek(11);
  expect(player.getState()).toMatchObject({ status: 'ready', frame: 11 });
});

test('an ImageData in Display P3 keeps its look in a player and in a recording', async ({ skip }) => {
  const image = new ImageData(Uint8ClampedArray.of(235, 78, 61, 255), 1, 1, { colorSpace: 'display-p3' });
  if (image.colorSpace !== 'display-p3') skip();
  const inSrgb = [255, 60, 47, 255];
  const frames = new ImageFrames();
  frames.add(image);
  for (const source of [frames, { width: 1, height: 1, durations: [100], frame: () => image }]) {
    const context = createCanvas(image);
    (await loaded(source)).draw(context);
    expect(pixelAt(context.getImageData(0, 0, 1, 1), 0, 0)).toEqual(inSrgb);
  }
  const recorder = createRecorder();
  await recorder.add(image);
  expect(pixelAt((await readGif(await recorder.finish()))[0], 0, 0)).toEqual(inSrgb);
});
