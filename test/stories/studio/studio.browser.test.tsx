import { cleanup } from '@testing-library/react';
import { afterEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { encodeImage, updateWebp } from '../../../src/codec/index.ts';
import { encodeVideo, openVideo } from '../../../src/video/index.ts';
import { Studio } from '../../../stories/studio/studio.tsx';
import { withoutMetadata } from '../../../stories/studio/without-metadata.ts';
import { movePointer, press, pressPointer, releasePointer } from '../../support/browser.ts';
import { allFrames } from '../../support/decoding.ts';
import { buildExif } from '../../support/fixtures/exif.ts';
import { numberedFrame } from '../../video/numbered.js';
import { clipBytes, openElement, videoTest } from '../../video/support.ts';
import { BLUE, CLEAR, GREEN, lettersOf, picture, pixelAt, RED, solid, WHITE } from '../../edit/pictures.ts';
import { readGif } from '../../edit/read-gif.ts';
import { activate, choose, control, exported, noise, open, pressOn, type, until } from './support.tsx';
import { button, expectAccessible, show, SLOWLY } from '../support.tsx';

afterEach(cleanup);

test('the corners crop, by keyboard, and the crop turns with the picture', async () => {
  const { container } = await open([picture('wwww/wrgb/wbrg/wwww')]);
  await pressOn('Top left corner of the crop', 'ArrowRight', 'ArrowDown');
  await pressOn('Bottom right corner of the crop', 'ArrowUp');
  activate('Rotate right');
  await until('2 × 3 · 1 frame');
  const file = await exported();
  expect(file.name).toBe('mine-edited.gif');
  expect((await readGif(file)).map(lettersOf)).toEqual(['br/rg/gb']);
  await expectAccessible(container);
});

test('a drag of a corner crops, and is undone as one step', async () => {
  const { container } = await open([picture('rrgg/rrgg')]);
  const overlay = container.querySelector('[aria-label=Crop]');
  await movePointer(control('slider', 'Top left corner of the crop'));
  await pressPointer();
  for (const share of [0.25, 0.5]) await movePointer(overlay, { x: overlay.clientWidth * share, y: 1 });
  await releasePointer();
  await until('2 × 2 · 1 frame');
  expect((await readGif(await exported())).map(lettersOf)).toEqual(['gg/gg']);
  activate('Undo');
  await until('4 × 2 · 1 frame');
});

test('warping is a mode of its own, and keeps the size', async () => {
  await open([solid(40, 20, BLUE)]);
  expect(page.getByRole('slider', { name: /warp/ }).elements()).toEqual([]);
  await choose('Warp');
  await expect.element(page.getByRole('slider', { name: /crop/ }).first()).not.toBeInTheDocument();
  await pressOn('Top left corner of the warp', 'Shift+ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight');
  await choose('Size');
  await type('Saved width', '80');
  const [frame] = await readGif(await exported());
  expect([frame.width, frame.height, pixelAt(frame, 50, 20), pixelAt(frame, 10, 2)]).toEqual([80, 40, BLUE, CLEAR]);
});

test('frames are deleted, reversed and sped up', async () => {
  const { container } = await open(
    [RED, GREEN, BLUE, WHITE].map((color) => ({ ...solid(1, 1, color), duration: 600 })),
  );
  activate('Pause');
  container.querySelector('.aik-filmstrip').focus();
  await press('Home', 'ArrowRight');
  await until('2 / 4');
  await press('Delete');
  await until('2 / 3');
  control('checkbox', 'Reverse').click();
  await pressOn('Speed', 'ArrowRight', 'ArrowRight');
  const frames = await readGif(await exported());
  expect(frames.map((frame) => `${lettersOf(frame)} ${frame.duration}`)).toEqual(['w 400', 'b 400', 'r 400']);
});

test('a file is made to fit, or the page says how small it gets', async () => {
  const { file } = await open([1, 2, 3, 4].map(noise));
  expect(file.size).toBeGreaterThan(8000);
  await choose('Fit in…');
  await until('Fit in, kB');
  await type('Fit in, kB', '6');
  const fitted = await exported();
  const frames = await readGif(fitted);
  expect(fitted.size).toBeLessThanOrEqual(6000);
  expect([frames[0].width, frames.reduce((sum, { duration }) => sum + duration, 0)]).toEqual([48, 800]);

  await choose('Size');
  await type('Saved width', '200');
  await type('Fit in, kB', '1');
  activate('Export GIF');
  await until(/cannot be made smaller than \d+ kB/);
});

test.each([
  ['GIF', { format: 'gif', quality: 0.1 }, 3],
  ['WebP', { format: 'webp', quality: 0.1 }, 3],
  ['JPEG', { format: 'jpeg', quality: 0.1 }, 1],
])('a %s that is saved with no edit is no larger, and the same to the browser', async (name, options, count) => {
  const { file } = await open([1, 2, 3].slice(0, count).map(noise), options);
  const saved = await exported(name);
  expect(saved.size).toBeLessThanOrEqual(file.size);
  const [before, after] = await Promise.all([file, saved].map(firstFrameOf));
  expect(after).toEqual(before);
});

const PLACE = 'Taken at home';

test.each([
  ['GIF', 'gif', 3],
  ['WebP', 'webp', 3],
  ['APNG', 'png', 3],
  ['JPEG', 'jpeg', 1],
  ['TIFF', 'tiff', 1],
])('a %s that is saved with no edit tells nothing of where it was taken', async (name, format, count) => {
  const exif = Uint8Array.of(...buildExif(1), ...new TextEncoder().encode(PLACE));
  const metadata = { exif, xmp: PLACE, comment: PLACE };
  const { file } = await open([1, 2, 3].slice(0, count).map(noise), { format, quality: 0.1, metadata });
  expect(await file.text()).toContain(PLACE);
  const saved = await exported(name);
  expect(await saved.text()).not.toContain(PLACE);
  expect(await allFrames(saved)).toEqual(await allFrames(file));
});

test('a file whose metadata turns it is not left on its side, and what follows a JPEG is left out', async () => {
  const webp = updateWebp(await encodeImage(noise(1), { format: 'webp' }), { metadata: { exif: buildExif(3) } });
  expect(await withoutMetadata(new File([webp], 'turned'), 'webp')).toBeUndefined();
  const jpeg = await encodeImage(noise(1), { format: 'jpeg' });
  const bare = await withoutMetadata(new File([jpeg, PLACE], 'motion'), 'jpeg');
  expect(new Uint8Array(await bare.arrayBuffer())).toEqual(jpeg);
});

async function firstFrameOf(file) {
  const context = document.createElement('canvas').getContext('2d');
  context.drawImage(await createImageBitmap(file), 0, 0);
  return context.getImageData(0, 0, 48, 48).data.join();
}

test('a file that flashes only once it is sped up gets a warning, and can still be saved', async () => {
  const shades = [WHITE, [0, 0, 0, 255]].map((color) => ({ ...solid(240, 180, color), duration: 400 }));
  const { container } = await open(shades);
  activate('Pause');
  await exported();
  expect(container.querySelector('[aria-label=Export] .studio-notice')).toBeNull();

  await pressOn('Speed', 'End');
  const file = await exported();
  await expect.element(page.getByText('This animation flashes').first()).toBeVisible();
  await expect.element(page.getByRole('link')).toHaveTextContent(/anyway/);
  expect((await readGif(file)).map(({ duration }) => duration)).toEqual([100, 100]);

  await choose('Once');
  await exported();
  expect(container.querySelector('[aria-label=Export] .studio-notice')).toBeNull();
});

test('an export shows progress, and can be cancelled', async () => {
  show(<Studio />);
  await expect.element(button('Export GIF'), SLOWLY).toBeVisible();
  await choose('Size');
  await type('Saved width', '960');
  activate('Export GIF');
  await expect.element(page.getByRole('progressbar')).toBeVisible();
  activate('Cancel');
  await until(/The original is/);
  await expect.element(page.getByRole('progressbar')).not.toBeInTheDocument();
});

videoTest('a video is opened, edited, and saved as an MP4 that the browser plays', async () => {
  const bytes = await clipBytes('vp9.webm');
  // A browser that cannot do either says so here.
  (await openVideo(bytes)).close();
  await encodeVideo(numberedFrame(0), { format: 'mp4' });

  const container = show(<Studio />);
  await userEvent.upload(container.querySelector('input[type=file]'), new File([bytes], 'mine.webm'));
  await until('128 × 96 · 60 frames');
  activate('Rotate right');
  await choose('MP4');
  await expect.element(button('Export MP4')).toBeVisible();
  activate('Export MP4');
  await expect.element(page.getByRole('progressbar', { name: 'Exporting' })).toBeInTheDocument();
  activate('Cancel');
  await until(/^The original is/);
  const file = await exported('MP4');
  const { element } = await openElement(file);
  expect([file.name, element.videoWidth, element.videoHeight]).toEqual(['mine-edited.mp4', 96, 128]);
  expect(element.duration).toBeCloseTo(2.4, 1);
});
