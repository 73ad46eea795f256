import { beforeAll, expect, test } from 'vitest';
import { movePointer, movePointerAway } from '../../support/browser.ts';
import { addMarkup, framesOf, pointAt, scrubbed, WIDE_CANVAS } from './support.ts';

const preview = (...rest) => scrubbed(addMarkup(WIDE_CANVAS).firstChild, 'hover', ...rest);

beforeAll(movePointerAway);

test('each frame has an equal strip whatever its duration, and leaving returns to the frame from before', async () => {
  const source = { ...framesOf(4), durations: [10, 10, 10, 5000] };
  const { player, canvas, expectFrame } = await preview(source, { defaultFrame: 2 });
  for (const [x, frame] of [
    [2, 0],
    [60, 1],
    [198, 3],
  ]) {
    await movePointer(canvas, { x, y: 50 });
    await expectFrame(frame);
  }
  await movePointerAway();
  await expectFrame(2);
  expect(player.getState().playing).toBe(false);
});

test('play pauses for a hover, and goes on after it or after stop', async () => {
  const { player, canvas, stop } = await preview(framesOf(10), { autoPlay: true });
  for (const end of [() => pointAt(canvas, 'pointerleave', 300), stop]) {
    pointAt(canvas, 'pointermove', 100);
    expect(player.getState().playing).toBe(false);
    end();
    expect(player.getState().playing).toBe(true);
  }
});

test('a pointer that rests on it follows a change of source', async () => {
  const { player, canvas, expectFrame } = await preview();
  pointAt(canvas, 'pointermove', 105);
  player.setSource(framesOf(20));
  await expectFrame(10);
});

test('a finger scrubs only once it slides sideways, and not where that scrolls a row', async () => {
  const { player, canvas, expectFrame } = await preview();
  const touch = (type, x) => pointAt(canvas, type, x, { pointerType: 'touch' });
  player.play();
  touch('pointerenter', 100);
  touch('pointerdown', 100);
  touch('pointermove', 104);
  expect(player.getState().playing).toBe(true);
  touch('pointermove', 150);
  await expectFrame(7);

  const row = addMarkup(`<div style="width: 100px; overflow: auto">${WIDE_CANVAS}</div>`);
  const inRow = await scrubbed(row.querySelector('canvas'), 'hover');
  expect([canvas.style.touchAction, inRow.canvas.style.touchAction]).toEqual([expect.stringContaining('pan-y'), '']);
});

test('a playTo that a hover interrupts does not turn into endless play', async () => {
  const { player, canvas } = await preview();
  const journey = player.playTo(9);
  pointAt(canvas, 'pointermove', 100);
  pointAt(canvas, 'pointerleave', 300);
  await journey;
  expect(player.getState().playing).toBe(false);
});
