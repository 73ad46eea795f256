import { cleanup } from '@testing-library/react';
import { afterEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { openFrames, spriteSheet } from '../../../src/player.ts';
import { BLUE, GREEN, lettersOf, picture, pixelAt, RED, solid, WHITE } from '../../edit/pictures.ts';
import { readGif } from '../../edit/read-gif.ts';
import { allFrames } from '../../support/decoding.ts';
import { openElement, pixelsIn } from '../../video/support.ts';
import { downloaded, expectAccessible, SLOWLY } from '../support.tsx';
import { activate, choose, control, exported, fileOf, open, preview, type, until, upload } from './support.tsx';

afterEach(cleanup);

const plain = (width, height, duration = 500) =>
  [BLUE, GREEN].map((color) => ({ ...solid(width, height, color), duration }));

/** The rows that hold some white. */
function whiteRows(frame) {
  const columns = [...Array(frame.width).keys()];
  const isWhite = (x, y) => pixelAt(frame, x, y).every((value) => value > 230);
  return [...Array(frame.height).keys()].filter((y) => columns.some((x) => isWhite(x, y)));
}

const shown = () => pixelsIn(preview().element());

test('a picture is padded to a box, fitted in it, or fills it', async () => {
  const { container } = await open([picture('rggb/rggb')]);
  const saved = async () => (await readGif(await exported())).map(lettersOf).join();
  await choose('Size');
  await choose('Pad');
  await choose('White');
  await type('Saved height', '4');
  expect(await saved()).toBe('wwww/rggb/rggb/wwww');
  await expect.poll(() => whiteRows(shown())[0]).toBe(0);
  await expectAccessible(container);

  await choose('Fit');
  await type('Largest width', '2');
  await until('2 × 1');
  expect((await readGif(await exported()))[0]).toMatchObject({ width: 2, height: 1 });

  await choose('Fill');
  await type('Saved height', '2');
  expect(await saved()).toBe('gg/gg');
});

test('a caption is on every frame and in the preview, and a long one wraps', async () => {
  const { container } = await open(plain(200, 200));
  await choose('Caption');
  await userEvent.type(control('textbox', 'Text'), 'HI');
  const rows = (await readGif(await exported())).map(whiteRows);
  expect(rows.map(([first]) => first > 160)).toEqual([true, true]);
  await expect.poll(() => whiteRows(shown()).length).toBeGreaterThan(0);
  await expectAccessible(container);

  await choose('Top');
  await userEvent.fill(control('textbox', 'Text'), 'HI THERE AND HELLO AGAIN');
  const wrapped = whiteRows((await readGif(await exported()))[0]);
  expect(wrapped[0]).toBeLessThan(20);
  expect(wrapped.at(-1) - wrapped[0]).toBeGreaterThan(2 * rows[0].length);
});

test('a logo goes in a corner of every frame, and a file that is none is explained', async () => {
  const { container } = await open(plain(100, 100));
  await choose('Logo');
  await upload(new File(['Not a picture at all'], 'notes.txt'), 'Choose a logo…');
  await until(/“notes.txt” cannot be opened/);
  await upload(await fileOf(solid(8, 8, RED), { format: 'png' }, 'logo'), 'Choose a logo…');
  await until('Opacity');
  await userEvent.selectOptions(control('combobox', 'Corner'), 'Bottom left');
  const frames = await readGif(await exported());
  expect(frames.map((frame) => [pixelAt(frame, 10, 90), pixelAt(frame, 90, 10)])).toEqual([
    [RED, BLUE],
    [RED, GREEN],
  ]);
  await expectAccessible(container);

  activate('Remove');
  expect(pixelAt((await readGif(await exported()))[0], 10, 90)).toEqual(BLUE);
});

async function exportedFor(service) {
  await choose('For a chat');
  await userEvent.selectOptions(control('combobox', 'Service'), service);
  return exported(service);
}

const changes = () =>
  page
    .getByRole('listitem')
    .elements()
    .map(({ textContent }) => textContent);

test('a preset says what it gave up', async () => {
  const { container } = await open(plain(200, 100, 4000));
  const file = await exportedFor('Discord sticker');
  expect(file.name).toBe('mine-discord-sticker.png');
  expect((await allFrames(file))[0]).toMatchObject({ width: 320, height: 320 });
  expect(changes()).toEqual([expect.stringMatching(/padded to 320×320/), 'Cut from 8 s to the first 5 s.']);
  await expectAccessible(container);
});

test("Telegram's sticker is a video that the browser plays", async () => {
  await open(plain(200, 100));
  const file = await exportedFor('Telegram sticker');
  const { element } = await openElement(file, 'video/webm');
  expect([file.name, element.videoWidth, element.videoHeight]).toEqual(['mine-telegram-sticker.webm', 512, 256]);
});

test('a sprite sheet comes with an atlas that names it, and the two play', async () => {
  await open([RED, GREEN, WHITE].map((color, index) => ({ ...solid(4, 2, color), duration: 400 + index * 100 })));
  activate('Rotate right');
  await choose('Sprites');
  const image = await exported('sprite sheet', /Download sheet/);
  const atlas = await downloaded(/Download atlas/);
  expect([atlas.name, JSON.parse(await atlas.text()).meta.image]).toEqual(['mine-sheet.json', image.name]);

  const frames = await openFrames(spriteSheet({ atlas, image }));
  expect(frames).toMatchObject({ width: 2, height: 4, durations: [400, 500, 600] });
  expect(pixelAt(pixelsIn(await frames.frame(1)), 1, 3)).toEqual(GREEN);
  frames.close();
  await expect.element(page.getByRole('img', { name: 'The new file' }), SLOWLY).toHaveAttribute('data-status', 'ready');
});

test('a format that the browser cannot write is explained, and another can be chosen', async () => {
  await open(plain(4, 4));
  await choose('MP4');
  activate('Export MP4');
  await until('This browser cannot write this MP4. Choose another format or size.');
  await choose('WebM');
  expect((await exported('WebM')).name).toBe('mine-edited.webm');
});
