// No stylesheet is loaded in this file.
import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { Filmstrip, Scrubber } from '../../../src/index.ts';
import { evenly, numberedFrames, showPlayer } from './support.tsx';

test.each(['block', 'flex'])('without the stylesheet, a scrubber in a %s parent takes drags', async (display) => {
  const { expectFrame } = await showPlayer((player) => (
    <>
      <div style={{ display }}>
        <Scrubber player={player} />
      </div>
      <p style={{ marginLeft: 540, width: 40 }}>Beyond</p>
    </>
  ));
  const slider = screen.getByRole('slider');
  expect(slider.offsetWidth).toBeGreaterThanOrEqual(160);
  expect(slider.offsetHeight).toBeGreaterThanOrEqual(24);
  await userEvent.dragAndDrop(slider, screen.getByText('Beyond'));
  await expectFrame(9);
});

test('without the stylesheet, a filmstrip still holds only what is in sight and takes clicks', async () => {
  const { expectFrame } = await showPlayer((player) => <Filmstrip player={player} />, numberedFrames(evenly(5000)));
  await expect.poll(() => screen.getAllByRole('option').length).toBe(7);
  await userEvent.click(screen.getAllByRole('option')[2]);
  await expectFrame(2);
});
