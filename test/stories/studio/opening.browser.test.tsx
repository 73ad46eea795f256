import { cleanup } from '@testing-library/react';
import { BufferSource, BufferTarget, Conversion, Input, MkvOutputFormat, Output, WEBM } from 'mediabunny';
import { afterEach, expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { BLUE, RED, solid, WHITE } from '../../edit/pictures.ts';
import { dropFile, press } from '../../support/browser.ts';
import { clipBytes } from '../../video/support.ts';
import { button, expectAccessible, SLOWLY } from '../support.tsx';
import { activate, choose, exported, fileOf, open, openFile, preview, until, untilOpen, upload } from './support.tsx';

afterEach(cleanup);

const canLeave = () => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

async function openAndEdit() {
  const opened = await open([solid(20, 10, BLUE)]);
  activate('Rotate right');
  await until('10 × 20');
  return opened;
}

test('edits are given up for another file only if the user says so', async () => {
  const { container } = await openAndEdit();
  const other = await fileOf(solid(7, 5, RED), {}, 'other');
  await upload(other);
  await until('Discard your edits?');
  await expectAccessible(container);
  await press('Control+z', 'Enter');
  await expect.element(page.getByRole('dialog')).not.toBeInTheDocument();
  await until('10 × 20');
  expect(canLeave()).toBe(false);

  await upload(other);
  await button('Discard and open').click();
  await until('7 × 5');
  await expect.poll(canLeave).toBe(true);
});

test('the same file, chosen again, starts afresh', async () => {
  const { file } = await openAndEdit();
  await upload(file);
  await button('Discard and open').click();
  await until('20 × 10');
});

test('a file that is dropped on the heading opens', async () => {
  await open([solid(20, 10, BLUE)]);
  await dropFile('stories/art/heart.gif', page.getByRole('heading', { name: 'Studio' }).element());
  await untilOpen('heart');
});

test.each([
  ['notes.txt', 'Not a picture at all', 'It is plain text. Choose an image'],
  ['old.avi', 'RIFF\0\0\0\0AVI LIST\0\0\0\0', 'It is an AVI video. Convert it to MP4 or WebM first.'],
])('%s is explained, and costs no edits', async (name, contents, words) => {
  await openAndEdit();
  await upload(new File([contents], name));
  await button('Discard and open').click();
  await until(`“${name}” cannot be opened. ${words}`);
  await button('Rotate right').click();
  await until('20 × 10');
});

test('a strobe waits, and "Play anyway" plays it', async () => {
  await open([WHITE, [0, 0, 0, 255]].map((color) => ({ ...solid(500, 300, color), duration: 50 })));
  await expect.element(button('Play anyway'), SLOWLY).toBeVisible();
  await expect.element(preview()).not.toHaveAttribute('data-playing');
  await until('1 / 2');
  expect(getComputedStyle(preview().element()).filter).toBe('brightness(0.25)');
  await button('Play anyway').click();
  await until('2 / 2');
  expect(getComputedStyle(preview().element()).filter).toBe('none');
  await button('Stop the flashing').click();
  await expect.element(preview()).not.toHaveAttribute('data-playing');
});

test('the page says that sound is lost, only of a video that has some', async () => {
  await openFile(new File([await clipBytes('long-sound.mp4')], 'mine.mp4'));
  await until(/has sound.*silent/);
  await upload(new File([await clipBytes('vp9.webm')], 'quiet.webm'));
  await untilOpen('quiet');
  await expect.element(page.getByText(/has sound/)).not.toBeInTheDocument();
});

test('an unedited MKV that is saved as WebM is a WebM', async () => {
  const { file } = await openFile(new File([await asMatroska(await clipBytes('vp9.webm'))], 'mine.mkv'));
  expect(await file.slice(0, 64).text()).toContain('matroska');
  await choose('WebM');
  const saved = await exported('WebM');
  expect(saved.name).toBe('mine-edited.webm');
  expect(await saved.slice(0, 64).text()).toContain('webm');
});

async function asMatroska(bytes) {
  const input = new Input({ source: new BufferSource(bytes), formats: [WEBM] });
  const output = new Output({ target: new BufferTarget(), format: new MkvOutputFormat() });
  await (await Conversion.init({ input, output })).execute();
  return output.target.buffer;
}

test('the page says when MP4 has made odd sides even', async () => {
  await open([solid(65, 49, WHITE), solid(65, 49, [250, 250, 250, 255])]);
  await choose('MP4');
  await exported('MP4');
  await until('It is 66 × 50, as this format needs even sides.');
});
