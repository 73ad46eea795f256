import { screen } from '@testing-library/react';
import { createRef, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { Scrubber } from '../../../../src/index.ts';
import { forControls } from '../../../../src/player/for-controls.ts';
import '../../../../src/controls/styles.css';
import { canSwipe, canTap, swipe, tap } from '../../../support/browser.ts';
import { serve } from '../../../support/served.ts';
import { wait } from '../../../support/view.ts';
import { evenly, frameOn, numberedFrames, point, showPlayer } from '../support.tsx';
import train from '../../../../stories/art/night-train.gif';

const slider = () => screen.getByRole('slider');
const part = (name) => slider().querySelector(`.aik-scrubber-${name}`);
const scrubber = (player) => <Scrubber player={player} />;

test('arrows move by one, Page keys and Shift by ten, and Home and End to the ends', async () => {
  const { expectFrame } = await showPlayer(scrubber, numberedFrames(evenly(40)));
  slider().focus();
  for (const [keys, frame] of [
    ['{ArrowRight}{ArrowUp}', 2],
    ['{PageUp}', 12],
    ['{Shift>}{ArrowRight}{/Shift}', 22],
    ['{ArrowLeft}{ArrowDown}', 20],
    ['{PageDown}', 10],
    ['{End}{ArrowRight}', 39],
    ['{Home}{ArrowLeft}', 0],
    ['{Control>}{ArrowRight}{/Control}{ArrowRight}', 1],
  ]) {
    await userEvent.keyboard(keys);
    await expectFrame(frame);
  }
  expect(slider()).toMatchObject({
    ariaValueMin: '0',
    ariaValueNow: '1',
    ariaValueMax: '39',
    ariaValueText: 'Frame 2 of 40, 0.1 seconds',
  });
});

test('keys pressed while a frame decodes all count', async () => {
  const source = numberedFrames(evenly(2000));
  const { expectFrame } = await showPlayer(scrubber, source);
  source.hold();
  slider().focus();
  await userEvent.keyboard('{End}{ArrowLeft}{ArrowLeft}{PageDown}');
  expect(slider().ariaValueNow).toBe('1987');
  source.release();
  await expectFrame(1987);
});

test('a real drag beyond the end stops on the last frame', async () => {
  const { expectFrame } = await showPlayer((player) => (
    <div style={{ display: 'flex' }}>
      <Scrubber player={player} />
      <p style={{ margin: '80px 0 0 80px' }}>Beyond</p>
    </div>
  ));
  await userEvent.dragAndDrop(slider(), screen.getByText('Beyond'));
  await expectFrame(9);
  expect(slider().dataset.dragging).toBeUndefined();
  expect(slider()).toHaveFocus();
});

test.each(['mouse', 'touch'])('a %s drag shows frames as it moves, then play resumes', async (pointerType) => {
  const { player, expectFrame } = await showPlayer(scrubber);
  player.play();
  point(slider(), 'pointerdown', 0.15, { pointerType });
  point(slider(), 'pointermove', 0.25, { pointerType });
  await expectFrame(2);
  point(slider(), 'pointermove', 0.75, { pointerType });
  await expectFrame(7);
  expect(player.getState().playing).toBe(false);
  point(slider(), 'pointerup', 0.75, { pointerType });
  expect(player.getState()).toMatchObject({ playing: true, frame: 7 });
});

test.runIf(canTap)('a tap seeks', async () => {
  const { expectFrame } = await showPlayer(scrubber);
  await tap(slider(), { x: slider().offsetWidth * 0.75, y: 10 });
  await expectFrame(7);
});

test.each(['pointercancel', 'pointerup'])('a finger that moves up, to a %s, neither seeks nor pauses', async (end) => {
  const onPlayingChange = vi.fn();
  const { player } = await showPlayer(scrubber, numberedFrames(evenly(10, 60_000)));
  player.play();
  player.update({ onPlayingChange });
  point(slider(), 'pointerdown', 0.75, { pointerType: 'touch' });
  point(slider(), 'pointermove', 0.77, { pointerType: 'touch', clientY: 0 });
  point(slider(), end, 0.77, { pointerType: 'touch', clientY: 0 });
  await new Promise(requestAnimationFrame);
  expect([slider().ariaValueNow, onPlayingChange.mock.calls]).toEqual(['0', []]);
});

test.runIf(canSwipe)('a real swipe along the track seeks, and one across it scrolls', async () => {
  const { container, expectFrame } = await showPlayer(scrubber);
  container.style.cssText = 'height: 200px; overflow: auto';
  await swipe(slider(), { x: 125, y: 4 });
  await expectFrame(7);
  expect(container.scrollTop).toBe(0);
  await swipe(slider(), { x: 4, y: -100 });
  await wait(() => expect(container.scrollTop).toBeGreaterThan(30));
  await expectFrame(7);
});

test('a paused player stays paused after a drag', async () => {
  const { player, expectFrame } = await showPlayer(scrubber);
  point(slider(), 'pointerdown', 0.55);
  point(slider(), 'pointerup', 0.55);
  await expectFrame(5);
  expect(player.getState().playing).toBe(false);
});

test('a second finger and the right button do nothing', async () => {
  const { player } = await showPlayer(scrubber);
  const seek = vi.spyOn(forControls(player), 'seekPosition');
  point(slider(), 'pointerdown', 0.95, { button: 2 });
  point(slider(), 'pointerdown', 0.15);
  for (const type of ['pointerdown', 'pointermove', 'pointerup']) point(slider(), type, 0.85, { pointerId: 2 });
  point(slider(), 'pointermove', 0.35);
  expect(seek.mock.calls.flat()).toEqual([1, 3]);
});

test('play resumes when a drag is cancelled, or the scrubber goes away in its midst', async () => {
  let hide;
  function Hideable({ player }) {
    const [hidden, setHidden] = useState(false);
    hide = () => setHidden(true);
    return !hidden && scrubber(player);
  }
  const { player } = await showPlayer((player) => <Hideable player={player} />);
  player.play();
  for (const interrupt of [() => point(slider(), 'pointercancel', 0), () => hide()]) {
    point(slider(), 'pointerdown', 0.5);
    expect(player.getState().playing).toBe(false);
    interrupt();
    await expect.poll(() => player.getState().playing).toBe(true);
  }
});

test('with uneven durations the track is in time', async () => {
  const { expectFrame } = await showPlayer(scrubber, numberedFrames([800, 50, 50, 100]));
  point(slider(), 'pointerdown', 0.87);
  await expectFrame(2);
  point(slider(), 'pointermove', 0.7);
  await expectFrame(0);
});

test('right to left, the track, the pointer and the arrows are mirrored', async () => {
  const { expectFrame } = await showPlayer((player) => <Scrubber player={player} dir="rtl" />);
  point(slider(), 'pointerdown', 0.25);
  point(slider(), 'pointerup', 0.25);
  await expectFrame(7);
  expect(part('played').getBoundingClientRect().right).toBeCloseTo(part('loaded').getBoundingClientRect().right, 0);
  slider().focus();
  await userEvent.keyboard('{ArrowLeft}');
  await expectFrame(8);
});

test('hovering previews the frame under the pointer without seeking', async () => {
  const { expectFrame } = await showPlayer(scrubber);
  for (const share of [0.15, 0.35, 0.65]) point(slider(), 'pointermove', share);
  await expect.poll(() => frameOn(slider().querySelector('canvas'))).toBe(6);
  expect(part('preview')).toHaveTextContent('7 0.60 s');
  await expectFrame(0);
  point(slider(), 'pointerout', 0.65);
  await expect.poll(() => part('preview')).toBeNull();
});

test('it shows that more is to come until the file is whole', async () => {
  const bytes = new Uint8Array(await (await fetch(train)).arrayBuffer());
  const file = await serve(bytes, { holdAt: bytes.length >> 1 });
  const { player } = await showPlayer(scrubber, file.url);
  const loaded = () => part('loaded').offsetWidth / slider().firstElementChild.offsetWidth;
  expect(player.getState().complete).toBe(false);
  await expect.poll(loaded).toBeGreaterThan(0.3);
  expect(loaded()).toBeLessThan(0.8);
  await file.release();
  await expect.poll(loaded).toBe(1);
  expect(part('pending')).toBeNull();
});

test('with the focus, its spoken value stands still during play and catches up on pause', async () => {
  const { player } = await showPlayer(scrubber, numberedFrames(evenly(1000, 20)));
  slider().focus();
  await userEvent.keyboard(' ');
  const spoken = slider().ariaValueText;
  const from = Number(slider().ariaValueNow);
  await expect.poll(() => Number(slider().ariaValueNow)).toBeGreaterThan(from + 2);
  expect(slider().ariaValueText).toBe(spoken);
  await userEvent.keyboard(' ');
  await expect.poll(() => slider().ariaValueText).toContain(`Frame ${player.getState().frame + 1} of`);
});

test('it passes on its ref, class, style and handlers', async () => {
  const [ref, onKeyDown] = [createRef(), vi.fn()];
  const { expectFrame } = await showPlayer((player) => (
    <Scrubber player={player} ref={ref} className="mine" style={{ width: 200 }} onKeyDown={onKeyDown} />
  ));
  expect(ref.current).toHaveClass('aik-scrubber', 'mine');
  expect(slider().offsetWidth).toBe(200);
  slider().focus();
  await userEvent.keyboard('{End}');
  await expectFrame(9);
  expect(onKeyDown).toHaveBeenCalledOnce();
});
