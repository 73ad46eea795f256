import { cleanup } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { encodeImage } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { openFrames } from '../../../src/player.ts';
import { encodeVideo } from '../../../src/video/index.ts';
import { explainOpenError, explainSaveError, explainWarning } from '../../../stories/shared/explain.ts';
import { FileButton } from '../../../stories/shared/file-button.tsx';
import { FileDrop } from '../../../stories/shared/file-drop.tsx';
import { sourceOf } from '../../../stories/shared/file-format.ts';
import { BLUE, RED, solid } from '../../edit/pictures.ts';
import { dragFile, dropFile } from '../../support/browser.ts';
import { clipBytes } from '../../video/support.ts';
import { show } from '../support.tsx';

afterEach(cleanup);

const HEART = 'stories/art/heart.gif';

async function open(contents) {
  const frames = await openFrames(await sourceOf(new Blob([contents])));
  frames.close();
  return frames;
}

test('the same file can be chosen twice', async () => {
  const onFile = vi.fn();
  const input = show(<FileButton onFile={onFile}>Open</FileButton>).querySelector('input');
  await userEvent.upload(input, HEART);
  // A person's browser sends no event for the file that an input holds already.
  expect(input.files).toHaveLength(0);
  await userEvent.upload(input, HEART);
  expect(onFile.mock.calls.map(([file]) => file.name)).toEqual(['heart.gif', 'heart.gif']);
});

test('a file is taken wherever on the page it is dropped', async () => {
  const onFile = vi.fn();
  show(<FileDrop onFile={onFile} />);
  const corner = { x: innerWidth - 3, y: innerHeight - 3 };
  const hint = page.getByText('Drop the file to open it');
  await dragFile(HEART, corner);
  await expect.element(hint).toBeVisible();
  await dragFile(HEART, { x: innerWidth + 20, y: 20 });
  await expect.element(hint).not.toBeInTheDocument();

  await dropFile(HEART, corner);
  await expect.poll(() => onFile.mock.calls.length).toBe(1);
  expect(await onFile.mock.calls[0][0].text()).toMatch(/^GIF89a/);
  await expect.element(hint).not.toBeInTheDocument();
});

test('an image and a video both become a source', async () => {
  expect((await open(await encodeImage(solid(3, 2, RED), { format: 'gif' }))).width).toBe(3);
  expect((await open(await clipBytes('vp9.webm'))).width).toBe(128);
});

test.each([
  ['text', 'Not a picture at all', 'It is plain text. Choose an image'],
  ['an AVI', 'RIFF\0\0\0\0AVI LIST\0\0\0\0', 'It is an AVI video. Convert it to MP4 or WebM first.'],
  ['a HEIC', '\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'It is a HEIC image. Convert it to PNG first.'],
  ['unknown bytes', '\x01\x02\x03\x04'.repeat(9), 'Choose an image'],
  ['an empty file', '', 'It is empty. Choose an image'],
  ['a damaged GIF', 'GIF89a\x01\0', 'It is damaged.'],
  ['a video in an old codec', clipBytes('mpeg4.mp4'), 'This browser cannot play it.'],
])('the error for %s is in the words of a user', async (_, contents, words) => {
  const error = await open(await contents).catch((reason) => reason);
  expect(explainOpenError(error, 'mine')).toContain(`“mine” cannot be opened. ${words}`);
});

test('an error in saving names no option, and no format that the page may lack', async () => {
  const error = await encodeVideo(solid(2, 2, RED), { format: 'mp4' }).catch((reason) => reason);
  expect(explainSaveError(error, 'MP4')).toBe('This browser cannot write this MP4. Choose another format or size.');
});

test('a warning counts frames from 1', async () => {
  const bytes = await encodeImage([solid(8, 8, RED), solid(8, 8, BLUE)], { format: 'gif' });
  const { warnings } = await ImageFrames.load(withBadLastFrame(bytes));
  expect(explainWarning(warnings[0])).toMatch(/^Frame 2 /);
});

/** Gives the last frame a code size that no GIF has. */
function withBadLastFrame(bytes) {
  const descriptor = bytes.findLastIndex((byte, at) => byte === 0x2c && bytes[at + 5] === 8 && bytes[at + 7] === 8);
  const flags = bytes[descriptor + 9];
  const tableLength = flags & 0x80 ? 3 * (2 << (flags & 7)) : 0;
  return bytes.with(descriptor + 10 + tableLength, 99);
}
