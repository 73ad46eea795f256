import { expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { crop } from '../../../src/edit/index.ts';
import { allFrames } from '../../support/decoding.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { buildGif } from '../../support/fixtures/gif.ts';
import { footage } from '../../support/fixtures/scenes.ts';

/** A grainy picture in which a fifth of the blocks brighten in each frame, so that every block is redrawn in its turn. */
function flickeringBlocks(baseAt) {
  return Array.from({ length: 8 }, (_, frame) =>
    paint(256, 128, (x, y) => {
      const grain = (31 * x * x + 17 * y * y + 7 * x * y) % 30;
      let last = frame;
      while (last > 0 && (7 * (x >> 3) + 3 * (y >> 3) + last) % 5 !== 0) last--;
      const [red, green, blue] = baseAt(x, y);
      return [red + 6 * last + grain, green + grain, blue + grain, 255];
    }),
  );
}

const SCENES = {
  red: flickeringBlocks(() => [180, 20, 30]),
  'red beside blue': flickeringBlocks((x) => (x < 16 ? [0, 20, 220] : [180, 20, 30])),
  footage: footage(8, 128, 96),
};

async function worstPsnr(frames, options) {
  const written = await allFrames(await encodeImage(frames, options));
  const errors = frames.map(({ data }, index) => {
    const squares = data.reduce((sum, value, at) => sum + (value - written[index].data[at]) ** 2, 0);
    return squares / (data.length * 0.75);
  });
  return 10 * Math.log10(255 ** 2 / Math.max(...errors));
}

const OPTIONS = [
  { format: 'webp', lossless: false },
  { format: 'webp', speed: 'fast' },
  { format: 'webp', quality: 0.3, alphaQuality: 0.3 },
  { format: 'gif', quality: 0.8 },
  { format: 'gif', quality: 0.4, speed: 'fast' },
];

test.each(Object.keys(SCENES).flatMap((scene) => OPTIONS.map((options) => [scene, options])))(
  'storing only what changed costs the worst frame of %s under 1 dB, as %j',
  async (scene, options) => {
    const whole = await worstPsnr(SCENES[scene], { ...options, optimize: false });
    expect(await worstPsnr(SCENES[scene], options)).toBeGreaterThan(whole - 1);
  },
);

test.each([
  ['a small picture', 240, 80],
  ['a large one, of which only parts are encoded', 1280, 1024],
])('things that move over %s leave no trail in a lossy WebP', async (_, width, height) => {
  const discAt = (frame, x, y) =>
    Math.hypot(x - 20 - 3 * frame, y - 20) < 9 || Math.hypot(x - 220 + 3 * frame, y - 60) < 9;
  const frames = Array.from({ length: 30 }, (_, frame) => ({
    width: 240,
    height: 80,
    indexes: Uint8Array.from({ length: 240 * 80 }, (_, at) => (discAt(frame, at % 240, Math.floor(at / 240)) ? 0 : 2)),
  }));
  const gif = buildGif({ width, height, frames: [{ fill: 2 }, ...frames] });
  const written = await openImage(await encodeImage(await openImage(gif), { format: 'webp', lossless: false }));
  const last = await written.frame(written.frameCount - 1);
  // Where the upper disc has been, up to a block from where it is.
  const path = crop(last, { x: 0, y: 0, width: 88, height: 40 });
  const blue = [0, 0, 255, 255];
  expect(Math.max(...[...path.data].map((value, at) => Math.abs(value - blue[at % 4])))).toBeLessThan(24);
});
