import { expect, test } from 'vitest';
import { ScrubberControl } from '../../../src/controls/scrubber/scrubber-control.ts';
import { elementWith, keyDown, loadedPlayer } from '../support.ts';

async function connectScrubber() {
  const player = await loadedPlayer();
  const control = new ScrubberControl(player);
  const slider = elementWith(control.handlers, '<div style="width: 100px"></div>');
  return { player, control, slider, disconnect: control.connect(slider) };
}

test("it takes the DOM's own keys, and tells of the target until that is painted", async () => {
  const { player, control, slider } = await connectScrubber();
  const targets = [];
  control.subscribe(() => targets.push(control.getState().target));
  for (const key of ['End', 'ArrowRight', 'ArrowLeft']) keyDown(slider, key);
  await expect.poll(() => targets).toEqual([9, 8, undefined]);
  expect(player.getState().frame).toBe(8);
});

test("it takes the DOM's own pointers, and a drag ends with the connection", async () => {
  const { player, control, slider, disconnect } = await connectScrubber();
  player.play();
  slider.dispatchEvent(new PointerEvent('pointerdown', { clientX: slider.getBoundingClientRect().left + 55 }));
  await expect.poll(player.getState).toMatchObject({ frame: 5, playing: false });
  disconnect();
  expect([player.getState().playing, control.getState().pointer]).toEqual([true, undefined]);
});
