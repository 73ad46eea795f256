import { cleanup } from '@testing-library/react';
import { afterEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { Recorder } from '../../../stories/recorder/recorder.tsx';
import { readGif } from '../../edit/read-gif.ts';
import { button, downloaded, expectAccessible, show, SLOWLY } from '../support.tsx';

afterEach(cleanup);

test('the recorder records its canvas and offers the file', async () => {
  const container = show(<Recorder />);
  await userEvent.click(button('Record'));
  const frames = page.getByText('Frames', { exact: true }).element().nextElementSibling;
  await expect.poll(() => Number(frames.textContent), SLOWLY).toBeGreaterThan(3);
  await userEvent.keyboard('{Enter}');

  const file = await downloaded();
  const recorded = await readGif(file);
  expect(file.name).toBe('recording.gif');
  expect(recorded[0]).toMatchObject({ width: 640, height: 360 });
  expect(recorded.length).toBeGreaterThan(1);
  await expectAccessible(container);
});
