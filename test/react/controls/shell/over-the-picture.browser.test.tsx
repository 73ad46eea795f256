import { screen } from '@testing-library/react';
import { beforeEach, expect, test } from 'vitest';
import { canTap, click, movePointer, movePointerAway, press, tap } from '../../../support/browser.ts';
import { wait } from '../../../support/view.ts';
import { button, Example, expectPlaying, FRAMES, root, showReady } from '../player-support.tsx';

const bar = () => root().querySelector('.aik-bar');
/** At rest, and not on its way to another. */
const expectOpacity = (opacity) =>
  wait(() => expect([getComputedStyle(bar()).opacity, bar().getAnimations()]).toEqual([String(opacity), []]));

beforeEach(movePointerAway);

test.each([{ controls: 'minimal' }, { width: 120, height: 120 }, { width: 48, height: 48 }])(
  "with %o the button fades during play, and returns for the keyboard's focus",
  async (props) => {
    await showReady(
      <>
        <button>Before</button>
        <Example autoPlay {...props} />
      </>,
    );
    await expectOpacity(0);
    button('Before').focus();
    await press('Tab');
    await expectOpacity(1);
  },
);

// A browser without a screen may say that it has no mouse.
test.runIf(matchMedia('(hover: hover)').matches)('it returns under the mouse', async () => {
  await showReady(<Example controls="minimal" autoPlay />);
  await expectOpacity(0);
  await movePointer(screen.getByRole('img'));
  await expectOpacity(1);
});

test.runIf(CSS.supports('selector(:has(a))'))('paused it stays, and after a click on it it fades', async () => {
  await showReady(<Example controls="minimal" />);
  await expectOpacity(1);
  await click(button('Play'));
  await movePointerAway();
  await expectOpacity(0);
});

test.runIf(canTap)('a tap on the picture pauses, and so brings it back', async () => {
  await showReady(<Example controls="minimal" autoPlay />);
  await expectOpacity(0);
  await tap(screen.getByRole('img'));
  await expectPlaying(false);
  await expectOpacity(1);
});

test('a whole bar never fades', async () => {
  await showReady(<Example autoPlay />);
  await expectPlaying(true);
  await expectOpacity(1);
});

test.each([24, 48, 128])('on a picture of %i px the spinner is small, and off the middle', async (size) => {
  const slow = { ...FRAMES, frame: (index) => (index === 0 ? FRAMES.frame(index) : new Promise(() => {})) };
  await showReady(<Example src={slow} width={size} height={size} autoPlay />);
  await wait(() => {
    const { offsetWidth, offsetTop } = screen.getByRole('progressbar');
    expect(offsetWidth).toBeLessThanOrEqual(size / 3);
    expect(offsetTop + offsetWidth).toBeLessThanOrEqual(size / 2);
  });
});
