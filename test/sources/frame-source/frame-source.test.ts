import { describe, expect, test } from 'vitest';
import { defer } from '../../../src/base/defer.ts';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { findFlash, ImageFrames, resize } from '../../../src/edit/index.ts';
import { createPlayer } from '../../../src/player/index.ts';
import { pixelAt, solid } from '../../edit/pictures.ts';
import { openHeld } from '../../support/decoding.ts';
import { countingGif } from '../../support/fixtures/gif.ts';
import { p3Profile } from '../../support/fixtures/icc.ts';
import { CONSUMERS, drawFrame, fileOf, ownSource, playerOf, PRODUCERS, testPairs } from './table.ts';

testPairs(PRODUCERS, CONSUMERS);

describe.each(Object.entries(CONSUMERS))('%s', (_name, consume) => {
  test.each([
    [{ durations: [] }, RangeError],
    [{ durations: undefined }, RangeError],
    [{ width: 0.5 }, RangeError],
    [{ loopCount: -1 }, RangeError],
    [{ frame() {} }, TypeError],
  ])('refuses a source with %o', async (mistake, kind) => {
    await expect(consume({ ...ownSource(0, drawFrame), ...mistake }, 0)).rejects.toThrow(kind);
  });

  test('says so when an image has been closed', async () => {
    const image = await openImage(await fileOf(0));
    image.close();
    await expect(consume(image, 0)).rejects.toThrow('The image is closed');
  });
});

describe.each([
  ['encodeImage', (source, options) => encodeImage(source, { format: 'gif', ...options })],
  ['findFlash', findFlash],
])('%s', (_name, consume) => {
  test('passes an abort on to a source that is stuck', async () => {
    const asked = defer<AbortSignal>();
    const source = ownSource(0, (_index, { signal }) => new Promise(() => asked.resolve(signal)));
    const controller = new AbortController();
    const result = consume(source, { signal: controller.signal });
    const signal = await asked.promise;
    controller.abort('enough');
    await expect(result).rejects.toBe('enough');
    expect(signal.aborted).toBe(true);
  });

  test('refuses too many pixels before it makes a frame', async () => {
    const source = ownSource(0, () => expect.unreachable());
    await expect(consume(source, { limits: { maxTotalPixels: 100_000 } })).rejects.toMatchObject({ code: 'limit' });
  });
});

test('a slow frame holds up no other, in a source that makes each anew', async () => {
  const source = ownSource(0, (index) => (index === 1 ? new Promise(() => {}) : Promise.resolve(drawFrame(index))));
  const list = await ImageFrames.load(source);
  void list.at(1);
  expect((await list.at(2)).data).toEqual(drawFrame(2).data);
});

test('the list of an opened GIF is saved as that of its file is', async () => {
  const file = countingGif();
  const encode = async (input) => (await ImageFrames.load(input)).encode({ format: 'gif' });
  expect(await encode(await openImage(file))).toEqual(await encode(file));
});

describe('colours that are not sRGB', () => {
  const stored = [235, 78, 61, 255];
  const source = {
    width: 1,
    height: 1,
    durations: [100],
    frame: () => ({ ...solid(1, 1, stored), colorSpace: 'display-p3' }),
  };

  test("of a caller's source are written with their profile", async () => {
    const image = await openImage(await encodeImage(source, { format: 'png' }));
    expect(pixelAt(await image.frame(0), 0, 0)).toEqual(stored);
    expect(image.metadata.icc).toBeDefined();
  });

  test("of a caller's source keep their look in a list", async () => {
    const list = await ImageFrames.load(source);
    expect(pixelAt(await list.frame(0), 0, 0)).toEqual([255, 60, 47, 255]);
  });

  test('of an opened image keep their values and their profile in a list', async () => {
    const file = await encodeImage(solid(1, 1, stored), { format: 'png', metadata: { icc: p3Profile() } });
    const frame = await (await ImageFrames.load(await openImage(file))).frame(0);
    expect(pixelAt(frame, 0, 0)).toEqual(stored);
    expect(frame.colorSpace).toMatchObject({ icc: p3Profile() });
  });
});

describe('an image of which half has arrived', () => {
  const file = countingGif({ count: 10 });
  const half = file.length >> 1;

  async function play(image) {
    const player = createPlayer(image, { autoPlay: false });
    await player.load();
    expect(player.getState()).toMatchObject({ complete: false, frameCount: image.frameCount });
    return player;
  }

  test('is shown at once, and grows', async () => {
    const { image, release } = await openHeld(file, half);
    const player = await play(image);
    await release();
    await expect.poll(player.getState).toMatchObject({ complete: true, frameCount: 10 });
    await player.seek(9);
    expect(player.getState()).toMatchObject({ status: 'ready', frame: 9 });
  });

  test('keeps its good frames if the stream fails', async () => {
    let input;
    const start = (controller) => (input = controller).enqueue(file.slice(0, half));
    const player = await play(await openImage(new ReadableStream({ start })));
    input.error(new Error('The line is down.'));
    await expect
      .poll(player.getState)
      .toMatchObject({ status: 'ready', complete: true, warnings: [expect.any(String)] });
  });

  test('fails its player if it is closed', async () => {
    const { image } = await openHeld(file, half);
    const player = await play(image);
    image.close();
    await expect.poll(() => player.getState().error?.message).toMatch('The image is closed');
  });

  test('gives a list its first frames without the rest', async () => {
    const { image } = await openHeld(file, half);
    expect(await ImageFrames.load(image, { maxFrames: 2 })).toHaveLength(2);
  });

  test('goes on arriving when the load of its list is aborted', async () => {
    const { image, release } = await openHeld(file, half);
    const controller = new AbortController();
    const list = ImageFrames.load(image, { signal: controller.signal });
    controller.abort('enough');
    await expect(list).rejects.toBe('enough');
    await release();
    expect(image.durations).toHaveLength(10);
  });
});

test('an image that is closed while it is shown fails its player at the next frame to be made', async () => {
  const image = await openImage(countingGif({ count: 200 }));
  const player = await playerOf(image);
  image.close();
  await player.seek(150).catch(() => {});
  expect(player.getState()).toMatchObject({ status: 'error', error: expect.any(TypeError) });
});

describe('a list whose operation gives each frame another size', () => {
  const [BLACK, WHITE] = [
    [0, 0, 0, 255],
    [255, 255, 255, 255],
  ];
  /** A strobe whose first frame is too small to count as one. */
  function growingStrobe() {
    const list = new ImageFrames();
    for (let index = 0; index < 12; index++) list.add(solid(8, 8, index % 2 ? WHITE : BLACK), { duration: 50 });
    return list.map((frame, index) => resize(frame, { width: index === 0 ? 8 : 200 + index }));
  }

  test.each(['gif', 'png', 'webp'])('is encoded as a %s at the size of the largest', async (format) => {
    const image = await openImage(await encodeImage(growingStrobe(), { format }));
    expect([image.width, image.height, image.frameCount]).toEqual([211, 211, 12]);
  });

  test('is checked for flashes at that size', async () => {
    expect(await findFlash(growingStrobe())).toMatchObject({ kind: 'general' });
  });
});

test.each(Object.entries(PRODUCERS))('ImageFrames.load holds %s to the limits that it is given', async (_, produce) => {
  const source = await produce(0);
  for (const limits of [{ maxFrames: 2 }, { maxPixels: 100 }]) {
    await expect(ImageFrames.load(source, { limits })).rejects.toMatchObject({ code: 'limit' });
  }
  expect(await ImageFrames.load(source, { maxFrames: 2, limits: { maxFrames: 2 } })).toHaveLength(2);
});

test('a list names the way out when it is given a URL to load, or a source to add', async () => {
  await expect(ImageFrames.load('/cat.gif')).rejects.toThrow('Fetch a URL first');
  expect(() => new ImageFrames().add(ownSource(0, drawFrame))).toThrow('one by one');
});
