import { cleanup } from '@testing-library/react';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { FrameInspector } from '../../../stories/play/frame-inspector.tsx';
import { PlayAndPause } from '../../../stories/play/play-and-pause.tsx';
import { Segment } from '../../../stories/play/segment.tsx';
import { press, setReducedMotion } from '../../support/browser.ts';
import { show } from '../support.tsx';

// Nothing then moves by itself.
beforeEach(() => setReducedMotion(true));
afterEach(cleanup);

const slider = (name) => page.getByRole('slider', { name });
const expectText = (text) => expect.element(page.getByText(text, { exact: true })).toBeVisible();

test('the first frame is frame 1', async () => {
  show(<PlayAndPause />);
  await expectText('Frame 1');
});

test("the segment's label, filmstrip, counter and scrubber all count within the file", async () => {
  show(<Segment />);
  await expect.element(slider('Segment: frames 31 to 54 of 120')).toBeVisible();
  await expect.element(page.getByRole('option', { name: 'Frame 31 of 120' })).toHaveTextContent('31');
  await expectText('31 / 120');
  await expect.element(slider('Position')).toHaveAttribute('aria-valuetext', 'Frame 31 of 120');

  slider(/^Segment/)
    .element()
    .focus();
  await press('End');
  slider(/^Length/)
    .element()
    .focus();
  await press('ArrowRight');
  await expect.element(slider('Position')).toHaveAttribute('aria-valuemax', '24');
  await expect.element(slider('Segment: frames 96 to 120 of 120')).toHaveValue('95');
  await expect.element(page.getByRole('option', { name: 'Frame 96 of 120' })).toHaveTextContent('96');
});

test.each([
  ['the frame inspector', FrameInspector, /^A berry/, /^3 \/ \d+$/],
  ['the segment', Segment, /^A train/, '33 / 120'],
])('in %s, the arrows step after a click on the picture', async (_, Story, name, counter) => {
  show(<Story />);
  const picture = page.getByRole('img', { name });
  await expect.element(page.getByRole('option', { name: /^Frame (3|33) of/ })).toBeInTheDocument();
  await userEvent.click(picture);
  await press('ArrowLeft', 'Home', 'ArrowRight', 'ArrowRight');
  await expectText(counter);
});
