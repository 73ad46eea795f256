import { expect, onTestFinished, test, vi } from 'vitest';
import { frameSequence } from '../../../src/player/index.ts';
import { requestsOf, serve } from '../../support/served.ts';
import { createStage, pixelsOf } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';
import { colorOfCell, colorsOf, plain, toFile } from '../still-images.ts';

/** `faults` gives the server's options for some of the images. */
async function start(count, faults, { tags, ...options } = {}) {
  const files = await Promise.all(
    Array.from({ length: count }, async (_, index) => serve(await toFile(plain(index % 12)), faults[index])),
  );
  const stage = createStage();
  const urls = files.map((file) => file.url);
  const { player, canvas } = await stage.start(frameSequence(urls, { tags }), { autoPlay: false, ...options });
  stage.see(canvas, { visible: true });
  await wait(() => expect(player.getState().complete).toBe(true));
  await stage.idle();
  const colorShown = () => colorsOf({ data: pixelsOf(canvas) })[0];
  const colorAt = (frame) => player.seek(frame).then(colorShown);
  return { stage, files, player, colorShown, colorAt };
}

const LOST = { status: 404 };

test('a neighbour stands in for a lost image, with a warning, and the count and the tags stay', async () => {
  const tags = { walk: [1, 4], hit: [3, 3] };
  const { player, colorAt } = await start(6, { 2: LOST, 3: LOST }, { tags });
  const colors = [];
  for (let frame = 0; frame < 6; frame++) colors.push(await colorAt(frame));
  expect(colors).toEqual([0, 1, 1, 4, 4, 5].map(colorOfCell));
  player.update({ segment: 'walk' });
  expect(player.getState()).toMatchObject({ frameCount: 6, tags: ['walk', 'hit'], segmentFrames: [1, 2, 3, 4] });
  expect([...player.getState().warnings].sort()).toEqual(
    [2, 3].map((index) => expect.stringMatching(`Image ${index} .* answered 404.* neighbour`)),
  );
});

test('an image that fails once is asked for again, and shows with no warning', async () => {
  const { player, colorAt } = await start(3, { 0: { failures: 1 }, 2: { failures: 1 } });
  expect([await colorAt(0), await colorAt(2)]).toEqual([0, 2].map(colorOfCell));
  expect(player.getState().warnings).toEqual([]);
});

test('the first images may be lost too, but not all', async () => {
  const { player, colorShown } = await start(12, Array(11).fill(LOST));
  expect([colorShown(), player.getState()]).toMatchObject([colorOfCell(11), { frame: 0, frameCount: 12, width: 2 }]);
  const error = { code: 'network', message: expect.stringContaining('Image 0') };
  await expect(start(3, Array(3).fill(LOST))).rejects.toMatchObject(error);
});

test('a damaged image that is no download gets a stand-in, and is not tried again', async () => {
  const stage = createStage();
  const { player, canvas } = await stage.start(frameSequence([new Blob(['no image']), plain(1)]), { autoPlay: false });
  expect(colorsOf({ data: pixelsOf(canvas) })).toEqual([colorOfCell(1)]);
  expect([player.getState().warnings.length, stage.clock.pending]).toEqual([1, 0]);
});

test('after a passing failure, the image takes its place on screen and the warning goes', async () => {
  const { stage, player, colorAt, colorShown } = await start(3, { 1: { failures: 2 } });
  expect(await colorAt(1)).toEqual(colorOfCell(0));
  await stage.clock.advance(1000);
  await wait(() => expect(colorShown()).toEqual(colorOfCell(1)));
  expect(player.getState()).toMatchObject({ frame: 1, warnings: [] });
});

test('a loop that is cached whole plays the image once it has come', async () => {
  const { stage, player, colorShown } = await start(3, { 1: { failures: 2 } }, { autoPlay: true });
  await stage.clock.advance(1000);
  await wait(() => expect(player.getState().warnings).toEqual([]));
  await stage.clock.advance(350);
  expect([player.getState().frame, colorShown()]).toEqual([1, colorOfCell(1)]);
});

test("a network's own page in an image's place is not kept", async () => {
  const name = crypto.randomUUID();
  const urls = [(await serve(await toFile(plain(0)))).url, (await serve('<html>Sign in', { name })).url];
  const stage = createStage();
  const { player, canvas } = await stage.start(frameSequence(urls), { autoPlay: false, defaultFrame: 1 });
  expect(player.getState().warnings).toHaveLength(1);
  await serve(await toFile(plain(1)), { name });
  await stage.clock.advance(1000);
  await wait(() => expect(colorsOf({ data: pixelsOf(canvas) })).toEqual([colorOfCell(1)]));
});

test('a lost image is asked for ever more rarely, at once when the line is back, and not after the end', async () => {
  const { stage, files, player } = await start(2, { 1: LOST });
  const untilWaiting = () => wait(() => expect(stage.clock.pending).toBe(1));
  const requestsAfter = async (time) => {
    await stage.clock.advance(time);
    await untilWaiting();
    return requestsOf(files[1]);
  };
  const counts = [];
  for (const time of [999, 1, 1999, 1]) counts.push(await requestsAfter(time));
  expect(counts).toEqual([2, 3, 3, 4]);
  dispatchEvent(new Event('online'));
  expect(await requestsAfter(0)).toBe(5);
  player.destroy();
  await wait(() => expect(stage.clock.pending).toBe(0));
});

test('a sequence whose URLs are all wrong gives up after a sample of them', async () => {
  const lost = await serve('', LOST);
  const urls = Array.from({ length: 150 }, (_, index) => `${lost.url}?frame=${index}`);
  await expect(createStage().start(frameSequence(urls))).rejects.toThrow(/Image 0 .* 404/);
  expect(new Set((await lost.log()).map(({ query }) => JSON.stringify(query))).size).toBe(16);
});

test('a first file that is never answered does not hold up the frame that is asked for', async () => {
  const urls = await Promise.all([0, 1, 2, 3].map(async (index) => (await serve(await toFile(plain(index)))).url));
  const { fetch } = window;
  const stuck = vi.spyOn(window, 'fetch');
  stuck.mockImplementation((url, options) => (url.endsWith(urls[0]) ? new Promise(() => {}) : fetch(url, options)));
  onTestFinished(() => stuck.mockRestore());
  const stage = createStage({ waitForDecoding: false });
  const started = stage.start(frameSequence(urls), { autoPlay: false, defaultFrame: 3 });
  await wait(() => expect(stage.clock.pending).toBe(1));
  await stage.clock.advance(1000);
  expect(colorsOf({ data: pixelsOf((await started).canvas) })).toEqual([colorOfCell(3)]);
});
