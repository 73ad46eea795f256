import { expect, onTestFinished, test, vi } from 'vitest';
import { spriteSheet } from '../../../../src/player/index.ts';
import { requestsOf, sent, serve } from '../../../support/served.ts';
import { createStage, pixelsOf, trackBitmaps } from '../../../support/stage.ts';
import { colorOfCell, colorsOf, drawn, gridPixels, plain, toFile } from '../../still-images.ts';
import { paint } from '../../../support/fixtures/frames.ts';

const SIDE = 8;
const CLEAR = [0, 0, 0, 0];

const time = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23);
/** Each cue lasts ten seconds. */
const vttOf = (urls) =>
  `WEBVTT\n\n${urls.map((url, at) => `${time(at * 10)} --> ${time(at * 10 + 10)}\n${url}`).join('\n\n')}`;
const tile = (url, column) => `${url}#xywh=${column * SIDE},0,${SIDE},${SIDE}`;

/** Sheets of four tiles. `faults` gives the server's options for some of them. */
async function serveStoryboard(count, faults = {}) {
  const sheetOf = (at) => paint(4 * SIDE, SIDE, (x) => colorOfCell(at * 4 + Math.floor(x / SIDE)));
  const sheets = await Promise.all(
    Array.from({ length: count }, async (_, at) => serve(await toFile(sheetOf(at)), faults[at])),
  );
  const urls = sheets.flatMap(({ url }) => [0, 1, 2, 3].map((column) => tile(url.split('/').at(-1), column)));
  const { url } = await serve(vttOf(urls));
  return { url, sheets, requests: () => Promise.all(sheets.map(requestsOf)) };
}

async function start(sheet, options = {}, stage = createStage()) {
  const { player, canvas } = await stage.start(spriteSheet(sheet), { autoPlay: false, ...options });
  const shown = () => colorsOf({ data: pixelsOf(canvas) });
  const shownAt = (seconds) => player.seekTime(seconds * 1000).then(shown);
  return { stage, player, shown, shownAt };
}

async function thumbnailColors(player, index, width) {
  const bitmap = await player.thumbnail(index, { width });
  const colors = colorsOf(drawn({ draw: (context, ...rect) => context.drawImage(bitmap, ...rect) }, bitmap));
  bitmap.close();
  return colors;
}

test("the video's time shows its cue, and each sheet is fetched once, when it is needed", async () => {
  const { url, requests } = await serveStoryboard(3);
  const { player, shown, shownAt } = await start({ atlas: url }, { defaultFrame: 4 });
  expect(player.getState()).toMatchObject({ width: SIDE, height: SIDE, frameCount: 12, duration: 120_000 });
  expect([shown(), await requests()]).toEqual([[colorOfCell(4)], [0, 1, 0]]);
  for (const seconds of [119, 0, 39.999, 40, 85, 10]) {
    expect(await shownAt(seconds)).toEqual([colorOfCell(Math.floor(seconds / 10))]);
  }
  expect(await requests()).toEqual([1, 1, 1]);
});

test('a sheet that is slow to come holds up no other, and the nearest frame shows meanwhile', async () => {
  const { url } = await serveStoryboard(3, { 1: { holdAt: 10 } });
  const { stage, player, shown } = await start({ atlas: url }, {}, createStage({ waitForDecoding: false }));
  await player.seek(3);
  await player.seek(0);
  void player.seek(5);
  await stage.clock.advance(20);
  expect([shown(), player.getState().buffering]).toEqual([[colorOfCell(3)], true]);
  await Promise.all([player.seek(9), stage.clock.advance(110)]);
  expect([shown(), player.getState().buffering]).toEqual([[colorOfCell(9)], false]);
});

test('thumbnails come from any sheet, and no neighbour bleeds into them', async () => {
  const { player } = await start({ atlas: (await serveStoryboard(3)).url });
  const colors = await Promise.all([10, 5, 9].map((index) => thumbnailColors(player, index, 4)));
  expect(colors).toEqual([10, 5, 9].map((index) => [colorOfCell(index)]));
});

test('the budget holds a sheet and the frames, and all are freed at the end', async () => {
  const { createImageBitmap, Worker } = window;
  onTestFinished(() => void Object.assign(window, { createImageBitmap, Worker }));
  const bitmaps = trackBitmaps();
  const frameBytes = SIDE * SIDE * 4;
  const stage = createStage({ budget: 7 * frameBytes });
  const { player, shownAt } = await start({ atlas: (await serveStoryboard(3)).url }, {}, stage);
  for (const seconds of [50, 110, 0, 70]) {
    await shownAt(seconds);
    await stage.idle();
    expect(stage.budget.used).toBeLessThanOrEqual(7 * frameBytes);
    // The sheet is one bitmap of four frames.
    expect(stage.budget.used).toBe((bitmaps.open() + 3) * frameBytes);
  }
  player.destroy();
  await vi.waitFor(() => expect(bitmaps.open()).toBe(0));
});

test('a missing sheet, even the first, is empty with a warning, and is tried again later', async () => {
  const { url, sheets } = await serveStoryboard(2, { 0: { failures: 2 } });
  const { stage, player, shown, shownAt } = await start({ atlas: url });
  expect([shown(), player.getState().warnings]).toEqual([[CLEAR], [expect.stringMatching(/line 4 .* failed to load/)]]);
  expect([await shownAt(50), await shownAt(10)]).toEqual([[colorOfCell(5)], [CLEAR]]);
  await stage.clock.advance(2900);
  expect([shown(), await requestsOf(sheets[0])]).toEqual([[CLEAR], 2]);
  await stage.clock.advance(200);
  await vi.waitFor(() => expect([shown(), player.getState().warnings]).toEqual([[colorOfCell(1)], []]));
});

test('with no sheet to be had, the load fails after three', async () => {
  const { url, requests } = await serveStoryboard(4, Array(4).fill({ status: 404 }));
  await expect(start({ atlas: url })).rejects.toMatchObject({
    code: 'network',
    message: expect.stringContaining('404'),
  });
  expect(await requests()).toEqual([1, 1, 1, 0]);
});

test('whole images and percentages are frames, and one of another size is scaled to fit', async () => {
  const files = [plain(7, 4, 4), gridPixels(2, 2, 4), plain(8, 2, 2)];
  const [first, grid, small] = await Promise.all(files.map(async (pixels) => (await serve(await toFile(pixels))).url));
  const atlas = new Blob([vttOf([first, `${grid}#xywh=percent:50,50,50,50`, small])]);
  const { player, shownAt } = await start({ atlas });
  expect(player.getState()).toMatchObject({ width: 4, height: 4 });
  expect([await shownAt(0), await shownAt(10), await shownAt(20)]).toEqual([7, 3, 8].map((at) => [colorOfCell(at)]));
});

test('bytes play with a given image and tags, and a cue beyond the sheet is empty with a warning', async () => {
  const atlas = new TextEncoder().encode(vttOf([0, 1, 2].map((column) => tile('renamed.jpg', column))));
  const { player, shownAt } = await start({ atlas, image: gridPixels(2, 1, SIDE), tags: { intro: [0, 1] } });
  expect([await shownAt(10), await shownAt(20)]).toEqual([[colorOfCell(1)], [CLEAR]]);
  expect(player.getState()).toMatchObject({ tags: ['intro'], warnings: [expect.stringMatching(/line 10 .* 16×8/)] });
});

test("headers and the query go only to sheets on the file's own origin", async () => {
  const [own, other] = [await serve(await toFile(plain(0))), await serve(await toFile(plain(1)), { cors: true })];
  const { url } = await serve(vttOf([own.url, other.foreignUrl]));
  const { shownAt } = await start({ atlas: `${url}?token=1` }, { fetchOptions: { headers: { 'X-Key': '2' } } });
  expect(await shownAt(10)).toEqual([colorOfCell(1)]);
  expect([await sent(own, 'x-key'), await sent(other, 'x-key')]).toEqual([['2'], [undefined]]);
  expect([await own.log(), await other.log()]).toMatchObject([[{ query: '?token=1' }], [{ query: '' }]]);
});

test('URLs count from where a redirect leads, and a sheet needs no CORS headers', async () => {
  const sheet = await serve(await toFile(plain(0)));
  const moved = await serve(vttOf([sheet.url]), { cors: true });
  const { player } = await start({ atlas: (await serve('', { redirect: moved.foreignUrl })).url });
  expect(player.getState()).toMatchObject({ width: 2, warnings: [] });
  expect(await sent(sheet, 'host')).toContain(new URL(moved.foreignUrl).host);
});

test.each([
  ['a frame', SIDE * SIDE - 1],
  ['a sheet', SIDE * SIDE],
])('%s over the limit of pixels fails the load', async (_, maxPixels) => {
  const loading = start({ atlas: (await serveStoryboard(1)).url }, {}, createStage({ limits: { maxPixels } }));
  await expect(loading).rejects.toMatchObject({ code: 'limit' });
});

test('SRT is named, and so is the text of a file in place of its URL', async () => {
  await expect(start({ atlas: new Blob(['1\r\n00:00:01,000 --> 00:00:02,000\r\nHello']) })).rejects.toThrow('SRT');
  await expect(start({ atlas: vttOf(['a.jpg']) })).rejects.toThrow('new Blob([text])');
});
