import { screen } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { click, press } from '../../../support/browser.ts';
import { sizeOf } from '../../../support/render.tsx';
import { wait } from '../../../support/view.ts';
import { ALL, button, Example, names, root, showReady } from '../player-support.tsx';

/** Shadows some members of an object until the test ends. */
function override(object, members) {
  for (const [name, value] of Object.entries(members)) {
    Object.defineProperty(object, name, { value, configurable: true });
    onTestFinished(() => void delete object[name]);
  }
}

const expectFullscreen = (isOn) =>
  wait(() =>
    expect([document.fullscreenElement, 'fullscreen' in root().dataset]).toEqual([isOn ? root() : null, isOn]),
  );

test('the button and F fill the screen with the picture and the bar, and give it back', async () => {
  await showReady(<Example style={{ width: 500, maxWidth: 500 }} />);
  const before = sizeOf(root());
  await click(button('Enter fullscreen'));
  await expectFullscreen(true);
  await wait(() => {
    const barHeight = root().querySelector('.aik-bar').offsetHeight;
    expect(sizeOf(screen.getByRole('img'))).toEqual([innerWidth, innerHeight - barHeight]);
  });
  expect(names()).toContain('Exit fullscreen');

  await press('f');
  await expectFullscreen(false);
  await wait(() => expect(sizeOf(root())).toEqual(before));
  expect(names()).toEqual(ALL);
});

test('where an element cannot fill the screen, there is no button', async () => {
  override(document, { fullscreenEnabled: undefined, webkitFullscreenEnabled: undefined });
  await showReady(<Example />);
  expect(names()).toEqual(ALL.slice(0, -1));
});

test('it works by the prefixed names of older Safari', async () => {
  const change = (element) => {
    override(document, { webkitFullscreenElement: element });
    document.dispatchEvent(new Event('webkitfullscreenchange'));
  };
  override(document, { fullscreenEnabled: undefined, exitFullscreen: undefined });
  override(document, { webkitFullscreenEnabled: true, webkitExitFullscreen: () => change(null) });
  await showReady(<Example />);
  override(root(), { requestFullscreen: undefined, webkitRequestFullscreen: () => change(root()) });
  await click(button('Enter fullscreen'));
  await wait(() => expect(root().dataset.fullscreen).toBe(''));
  await press('f');
  await wait(() => expect(root().dataset.fullscreen).toBeUndefined());
});

test.each([
  [[], 1],
  [['fullscreen'], 0],
])('with hideControls %j, F after a click on the picture asks %i times', async (hideControls, count) => {
  await showReady(<Example hideControls={hideControls} />);
  // A refusal must not become an unhandled rejection.
  const requestFullscreen = vi.fn(() => Promise.reject(new TypeError('Not allowed')));
  override(root(), { requestFullscreen });
  await click(screen.getByRole('img'));
  await press('f');
  expect(requestFullscreen).toHaveBeenCalledTimes(count);
});
