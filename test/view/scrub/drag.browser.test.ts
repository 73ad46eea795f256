import { expect, test, vi } from 'vitest';
import { keyDown } from '../../controls/support.ts';
import { violationsIn } from '../../react/controls/support.tsx';
import * as browser from '../../support/browser.ts';
import { animationFrames } from '../../support/view.ts';
import { addMarkup, drag, framesOf, pointAt, scrubbed, WIDE_CANVAS } from './support.ts';

const turntable = (options = {}, ...rest) =>
  scrubbed(addMarkup(WIDE_CANVAS).firstChild, { by: 'drag', ...options }, ...rest);
const valueOf = (canvas) => Number(canvas.getAttribute('aria-valuenow'));

async function expectStill(canvas) {
  await animationFrames(2);
  const value = valueOf(canvas);
  await animationFrames(4);
  expect(valueOf(canvas)).toBe(value);
  return value;
}

test('a width is one turn, which goes round both ways within the segment', async () => {
  const { canvas, expectFrame } = await turntable({}, framesOf(20), { segment: [5, 14] });
  drag(canvas, 0, 60);
  await expectFrame(8);
  drag(canvas, 150, 50);
  await expectFrame(13);
  drag(canvas, 0, 240);
  await expectFrame(5);
});

test('without wrap it stops at the ends', async () => {
  const { canvas, expectFrame } = await turntable({ wrap: false });
  drag(canvas, 0, 500);
  await expectFrame(9);
  keyDown(canvas, 'ArrowRight');
  keyDown(canvas, 'ArrowLeft');
  await expectFrame(8);
});

test('a drag starts from a seek that is still on its way, and ends play', async () => {
  const source = framesOf(100);
  const { player, canvas, expectFrame } = await turntable({}, source);
  source.hold();
  player.play();
  void player.seek(50);
  drag(canvas, 0, 20);
  source.release();
  await expectFrame(60);
  expect(player.getState().playing).toBe(false);
});

test('a flick coasts until a press or a seek, and a drag that rested does not', async () => {
  const { player, canvas, expectFrame } = await turntable({}, framesOf(200));
  drag(canvas, 0, 20);
  await expectFrame(20);
  expect(await expectStill(canvas)).toBe(20);

  drag(canvas, 0, 20, { rest: 0 });
  await expect.poll(() => valueOf(canvas)).toBeGreaterThan(40);
  pointAt(canvas, 'pointerdown', 0);
  await expectStill(canvas);
  pointAt(canvas, 'pointerup', 0);

  drag(canvas, 0, 20, { rest: 0 });
  await player.seek(7);
  expect(await expectStill(canvas)).toBe(7);
});

test('a finger that sets off vertically neither turns it nor ends play', async () => {
  const { player, canvas } = await turntable({}, { ...framesOf(10), durations: Array(10).fill(1e6) });
  player.play();
  pointAt(canvas, 'pointerdown', 0, { pointerType: 'touch' });
  pointAt(canvas, 'pointermove', 4, { pointerType: 'touch', y: 80 });
  pointAt(canvas, 'pointermove', 100, { pointerType: 'touch', y: 80 });
  expect([player.getState().playing, valueOf(canvas)]).toEqual([true, 0]);
});

test('it is a slider, and stop leaves the element as it was', async () => {
  const holder = addMarkup('<canvas role="img" aria-label="A shoe"></canvas>');
  const { canvas, stop, expectFrame } = await scrubbed(holder.firstChild, 'drag', framesOf(30));
  expect(await violationsIn(holder, { runOnly: ['cat.aria', 'cat.keyboard'], rules: {} })).toEqual([]);
  expect([canvas.getAttribute('role'), canvas.tabIndex, canvas.style.cursor]).toEqual(['slider', 0, 'grab']);
  const keys = { ArrowLeft: 29, ArrowUp: 0, PageUp: 10, End: 29, PageDown: 19, Home: 0 };
  for (const [key, frame] of Object.entries(keys)) {
    keyDown(canvas, key);
    expect(valueOf(canvas)).toBe(frame);
    await expectFrame(frame);
  }
  stop();
  expect(canvas.getAttributeNames().sort()).toEqual(['aria-label', 'height', 'role', 'width']);
  expect(canvas.getAttribute('role')).toBe('img');
});

test('a real mouse drags beyond the element, and only a click follows the link round it', async () => {
  const link = addMarkup(`<a href="#shoe">${WIDE_CANVAS}</a>`).firstChild;
  link.onclick = vi.fn(() => false);
  const { canvas, expectFrame } = await scrubbed(link.firstChild, { by: 'drag', wrap: false });
  await browser.movePointer(canvas, { x: 10, y: 50 });
  await browser.pressPointer();
  await browser.movePointer(canvas, { x: 70, y: 50 });
  await expectFrame(3);
  expect(canvas.style.cursor).toBe('grabbing');
  await browser.movePointer(canvas, { x: 260, y: 150 });
  await browser.releasePointer();
  await expectFrame(9);
  expect(link.onclick).not.toHaveBeenCalled();
  await browser.click(canvas);
  expect(link.onclick).toHaveBeenCalledOnce();
});

test.runIf(browser.canSwipe)('a real finger turns it sideways, and scrolls its pane vertically', async () => {
  const html = `<div style="height: 100px; overflow: auto">${WIDE_CANVAS}<p style="height: 500px"></div>`;
  const pane = addMarkup(html).firstChild;
  const { canvas } = await scrubbed(pane.firstChild, { by: 'drag', wrap: false });
  await browser.swipe(canvas, { x: 80, y: 0 });
  await expect.poll(() => valueOf(canvas)).toBeGreaterThanOrEqual(4);
  await browser.swipe(canvas, { x: 0, y: -40 });
  await expect.poll(() => pane.scrollTop).toBeGreaterThan(0);
});
