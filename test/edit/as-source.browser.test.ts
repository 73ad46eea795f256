import { expect, test } from 'vitest';
import { ImageFrames, rotate } from '../../src/edit/index.ts';
import { createCanvas } from '../../src/pixels/create-canvas.ts';
import { createPlayer, spriteSheet } from '../../src/player/index.ts';
import { lettersOf, picture } from './pictures.ts';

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
