// Tells a view that holds still on purpose from one that has stalled, or a page that has.
import { expect, vi } from 'vitest';
import { AnimatedImageView } from '../../src/index.ts';
import { memoryUsage } from '../../src/player/index.ts';
import { mount } from './render.tsx';
import { countingSource } from './stage.ts';
import { wait } from './view.ts';

/** The bytes of one frame of a `countingGif`. */
const ONE_FRAME = 8 * 8 * 4;

export async function untilMoving(onFrameChange) {
  onFrameChange.mockClear();
  await wait(() => expect(onFrameChange.mock.calls.length).toBeGreaterThan(2));
}

/** The view is meant to play, yet reports no frame from this moment until another view has played several. */
export async function expectHeld(canvas, onFrameChange) {
  onFrameChange.mockClear();
  const onOtherFrame = vi.fn();
  const other = mount(<AnimatedImageView src={countingSource({ delay: 20 })} alt="" onFrameChange={onOtherFrame} />);
  await wait(() => expect(onOtherFrame.mock.calls.length).toBeGreaterThan(5));
  other.unmount();
  expect(onFrameChange).not.toHaveBeenCalled();
  expect({ ...canvas.dataset }).toMatchObject({ status: 'ready', playing: '' });
}

/** For the page's only view, of a `countingGif`. Once it knows that it is out of sight, it keeps just the frame shown. */
export async function expectHeldOutOfSight(canvas, onFrameChange) {
  await wait(() => expect(memoryUsage().used).toBe(ONE_FRAME));
  await expectHeld(canvas, onFrameChange);
}
