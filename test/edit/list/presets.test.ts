import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ImageFrames } from '../../../src/edit/index.ts';
import { paint, solid } from '../pictures.ts';

function listOf(count, duration) {
  const frames = new ImageFrames();
  for (let index = 0; index < count; index++) frames.add(solid(8, 4, [(index % 4) * 80, 0, 0, 255]), { duration });
  return frames;
}

async function encode(frames, options) {
  const kinds = [];
  const bytes = await frames.encode({ ...options, onCompromise: ({ kind }) => kinds.push(kind) });
  const { width, height, delay = [] } = await sharp(bytes).metadata();
  return { bytes, kinds, width, height, count: delay.length, total: delay.reduce((sum, each) => sum + each, 0) };
}

test('an emoji is padded to a square, and thinned over the same time', async () => {
  const file = await encode(listOf(61, 50), { preset: 'slack-emoji' });
  expect(file).toMatchObject({ width: 128, height: 128, total: 3050, kinds: ['size', 'frames'] });
  expect(file.count).toBeLessThanOrEqual(50);
  expect((await sharp(file.bytes).raw().toBuffer())[3]).toBe(0);
});

test.each([
  [6, 'speed', 6],
  [8, 'length', 5],
])('a sticker of %i s gives up its %s, also where an operation sets the times', async (seconds, kind, count) => {
  const frames = listOf(seconds, 10).map((frame) => ({ ...frame, duration: 1000 }));
  const file = await encode(frames, { preset: 'discord-sticker', format: 'gif' });
  expect(file).toMatchObject({ width: 320, total: 5000, count, kinds: ['size', kind] });
});

test('a still for WhatsApp is held to the lower limit, and says what that cost', async () => {
  const frames = new ImageFrames();
  frames.add(paint(512, 512, (x, y) => [...Array(3).fill((Math.sin(x * 7919 + y * y) * 1e6) & 255), 255]));
  const file = await encode(frames, { preset: 'whatsapp-sticker', speed: 'fast' });
  expect(file.bytes.length).toBeLessThanOrEqual(100 * 1024);
  expect(file.kinds).toEqual(['quality']);
});

test.each([
  [{ preset: 'slack' }, /'slack-emoji', .*'telegram-sticker'/],
  [{ preset: 'slack-emoji', format: 'webp' }, /must be one of 'gif'/],
  [{ preset: 'slack-emoji', targetBytes: 200_000 }, /from 1 to 128000/],
  [{ preset: 'slack-emoji', targetBytes: 20 }, /over the 20 allowed for 'slack-emoji'/],
  [{ preset: 'telegram-sticker' }, /Make it in a page/],
])('%o is refused', async (options, message) => {
  await expect(listOf(2, 100).encode(options)).rejects.toThrow(message);
});
