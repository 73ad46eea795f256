import { cleanup } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { defer } from '../../../src/base/defer.ts';
import { Recorder } from '../../../stories/recorder/recorder.tsx';
import { readGif } from '../../edit/read-gif.ts';
import { press, swipe } from '../../support/browser.ts';
import { button, downloaded, expectAccessible, show, SLOWLY } from '../support.tsx';

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const status = () => page.getByRole('status');
const drawing = () => page.getByRole('img', { name: 'Your drawing' }).element();
const frameCount = () => Number(page.getByText('Frames', { exact: true }).element().nextElementSibling.textContent);

async function record() {
  await userEvent.click(button('Record'));
  await expect.poll(frameCount, SLOWLY).toBeGreaterThan(3);
}

/** Whether the pixel at a share of the width, halfway down, is brighter than the empty canvas. */
function isInked({ width, height, data }, share) {
  const at = 4 * ((height >> 1) * width + Math.round(share * width));
  return Math.max(...data.subarray(at, at + 3)) > 150;
}

function chooseWindow() {
  page.getByRole('radio', { name: 'A window' }).element().click();
  return vi.spyOn(navigator.mediaDevices, 'getDisplayMedia');
}

test('the browser asks before a take is left behind', async () => {
  const canLeave = () => window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  show(<Recorder />);
  expect(canLeave()).toBe(true);
  await record();
  await userEvent.click(button('Stop'));
  await downloaded();
  expect(canLeave()).toBe(false);
});

test('what a finger draws is recorded, and the file is offered', async () => {
  const container = show(<Recorder />);
  await record();
  await swipe(drawing(), { x: drawing().clientWidth / 4, y: 0 });
  const ink = () => drawing().getContext('2d').getImageData(0, 0, 720, 405);
  await expect.poll(() => isInked(ink(), 0.74)).toBe(true);
  await userEvent.click(button('Stop'));

  const file = await downloaded();
  const frames = await readGif(file);
  expect(file.name).toBe('recording.gif');
  expect(frames[0]).toMatchObject({ width: 640, height: 360 });
  expect(isInked(frames[0], 0.6)).toBe(false);
  expect([0.4, 0.6, 0.7, 0.85].map((share) => isInked(frames.at(-1), share))).toEqual([false, true, true, false]);
  await expectAccessible(container);

  await userEvent.click(button('Clear'));
  expect(isInked(ink(), 0.6)).toBe(false);
});

test('the canvas draws nothing by itself, and the keyboard can stop', async () => {
  show(<Recorder />);
  const empty = drawing().toDataURL();
  await record();
  await press('Tab', 'Enter');
  await downloaded();
  expect(drawing().toDataURL()).toBe(empty);
});

test('a double click on Record goes on recording', async () => {
  show(<Recorder />);
  await userEvent.dblClick(button('Record'));
  await expect.poll(frameCount, SLOWLY).toBeGreaterThan(3);
  await expect.element(status()).toHaveTextContent(/^Recording$/);
});

test('a take that is discarded while it finishes leaves the one before', async () => {
  show(<Recorder />);
  await record();
  await userEvent.click(button('Stop'));
  await downloaded();
  const link = page.getByRole('link', { name: /Download/ });
  const { href } = link.element();

  await record();
  // Within one task, so that the file cannot be ready in between.
  button('Stop').element().click();
  button('Discard').element().click();
  await expect.element(status()).toHaveTextContent('The recording is ready below.');
  await record();
  expect(link.element().href).toBe(href);
});

test.each([
  ['Stop', () => userEvent.click(button('Stop'))],
  ["the browser's own button", (track) => track.dispatchEvent(new Event('ended'))],
])('a window is recorded until %s ends the sharing', async (_, stop) => {
  show(<Recorder />);
  const share = chooseWindow();
  await record();
  const [track] = (await share.mock.results[0].value).getTracks();
  await stop(track);
  const frames = await readGif(await downloaded());
  expect(frames[0].width).toBe(640);
  // The browser's test picture is green.
  const [red, green, blue] = frames[0].data.subarray(-4);
  expect(green).toBeGreaterThan(red + blue);
  expect(track.readyState).toBe('ended');
});

test('a window that is shared after Discard is let go', async () => {
  show(<Recorder />);
  const stream = document.createElement('canvas').captureStream();
  const choice = defer();
  chooseWindow().mockReturnValue(choice.promise);
  await userEvent.click(button('Record'));
  await userEvent.click(button('Discard'));
  choice.resolve(stream);
  await expect.poll(() => stream.active).toBe(false);
});

test('a refusal to share says what to do', async () => {
  show(<Recorder />);
  chooseWindow().mockRejectedValue(new DOMException('Permission denied', 'NotAllowedError'));
  await userEvent.click(button('Record'));
  await expect.element(page.getByRole('alert')).toHaveTextContent('No window was shared. Allow it');
  await expect.element(button('Record')).toHaveAttribute('aria-disabled', 'false');
});
