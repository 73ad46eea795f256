import { cleanup } from '@testing-library/react';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { MemoryBudget } from '../../../stories/in-a-page/memory-budget.tsx';
import { OwnCanvas } from '../../../stories/in-a-page/own-canvas.tsx';
import { SwapSource } from '../../../stories/in-a-page/swap-source.tsx';
import { Turntable } from '../../../stories/scrubbing/turntable.tsx';
import { setReducedMotion } from '../../support/browser.ts';
import { button, show } from '../support.tsx';

beforeEach(() => setReducedMotion(true));
afterEach(cleanup);

async function readyView(story) {
  const view = show(story).querySelector('canvas');
  await expect.element(view).toHaveAttribute('data-status', 'ready');
  expect(view).not.toHaveAttribute('data-playing');
  return view;
}

test('the rocket moves only while its button is held', async () => {
  const view = await readyView(<SwapSource />);
  button('Hold to boost').element().focus();
  await userEvent.keyboard('{Enter>}');
  await expect.element(view).toHaveAttribute('data-playing');
  await userEvent.keyboard('{/Enter}');
  await expect.element(view).not.toHaveAttribute('data-playing');
});

test("the memory budget's pictures play on request", async () => {
  const view = await readyView(<MemoryBudget />);
  await userEvent.click(button('Play all'));
  await expect.element(view).toHaveAttribute('data-playing');
  await userEvent.click(button('Pause all'));
  await expect.element(view).not.toHaveAttribute('data-playing');
});

test('the turntable turns to the side that is asked for', async () => {
  await readyView(<Turntable />);
  await userEvent.click(button('Left'));
  await expect.element(page.getByRole('slider')).toHaveAttribute('aria-valuetext', '13 / 48');
});

test('the scene on a canvas plays on request', async () => {
  const canvas = show(<OwnCanvas />).querySelector('canvas');
  await userEvent.click(button('Play'));
  await expect.element(button('Pause')).toBeVisible();
  // Loading alone accounts for three pictures: the empty sea, and one more for each animal.
  const pictures = new Set();
  await expect.poll(() => pictures.add(canvas.toDataURL('image/jpeg')).size).toBeGreaterThan(4);
  await userEvent.click(button('Pause'));
  await expect.element(button('Play')).toBeVisible();
});
