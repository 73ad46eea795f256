import { screen } from '@testing-library/react';
import { useState } from 'react';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { AnimatedImagePlayer, Filmstrip, Scrubber, spriteSheet } from '../../../src/index.ts';
import '../../../src/controls/styles.css';
import train from '../../../stories/art/night-train.gif';
import { gridPixels } from '../../sources/still-images.ts';
import { atlasFrame } from '../../support/fixtures/atlas.ts';
import { serve } from '../../support/served.ts';
import { wait } from '../../support/view.ts';
import { evenly, frameOn, numberedFrames, point, show, showPlayer } from './support.tsx';

const slider = () => screen.getByRole('slider');
const thumbnails = () => screen.getAllByRole('option').map((item) => frameOn(item.querySelector('canvas')));
const expectSpoken = (text) => wait(() => expect(slider().ariaValueText).toBe(text));
const controls = (player) => (
  <>
    <Scrubber player={player} />
    <Filmstrip player={player} />
  </>
);
const showSegment = (segment) => showPlayer(controls, numberedFrames(evenly(120)), { segment });

/** Frame 1 is listed twice. */
function waveSheet() {
  const frames = Object.fromEntries(['a', 'b', 'c', 'd'].map((name, x) => [name, atlasFrame(x, 0, 1, 1)]));
  return spriteSheet({ image: gridPixels(4), atlas: { frames, animations: { wave: ['d', 'b', 'c', 'b'] } } });
}

test('the track, the keys and the spoken value span the segment', async () => {
  const { expectFrame } = await showSegment([10, 19]);
  expect(slider()).toMatchObject({ ariaValueMin: '0', ariaValueNow: '0', ariaValueMax: '9' });
  point(slider(), 'pointerdown', 0.85);
  point(slider(), 'pointerup', 0.85);
  await expectFrame(18);
  await expectSpoken('Frame 9 of 10, 0.8 seconds');

  slider().focus();
  await userEvent.keyboard('{End}{ArrowRight}');
  await expectFrame(19);
  expect(slider().querySelector('.aik-scrubber-played').style.inlineSize).toBe('100%');
  await userEvent.keyboard('{Home}{ArrowLeft}{ArrowRight}');
  await expectFrame(11);
});

test('the preview shows the frame of the segment that is under the pointer', async () => {
  await showSegment([10, 19]);
  point(slider(), 'pointermove', 0.35);
  await wait(() => expect(frameOn(slider().querySelector('canvas'))).toBe(13));
  expect(slider()).toHaveTextContent('4 0.30 s');
});

test('the filmstrip holds the segment, and both controls follow when that moves', async () => {
  const { player, expectFrame } = await showSegment([10, 13]);
  await wait(() => expect(thumbnails()).toEqual([10, 11, 12, 13]));
  await userEvent.click(screen.getAllByRole('option')[3]);
  await expectFrame(13);
  player.update({ segment: [12, 14] });
  await wait(() => expect(thumbnails()).toEqual([12, 13, 14]));
  await expectSpoken('Frame 2 of 3, 0.1 seconds');
  expect(screen.getByRole('option', { selected: true }).ariaPosInSet).toBe('2');
});

test.each([
  ['frame', '3 / 10'],
  ['time', '0.20 / 1.00 s'],
])('the %s counter counts within the segment', async (counter, text) => {
  const props = { counter, segment: [10, 19], defaultFrame: 12, autoPlay: false, width: 640 };
  const { container } = show(<AnimatedImagePlayer src={numberedFrames(evenly(120))} alt="" {...props} />);
  await wait(() => expect(container.querySelector('.aik-counter').textContent).toBe(text));
});

test.each([false, true])('keys pass a frame that a tag lists twice (controlled: %s)', async (isControlled) => {
  const src = waveSheet();
  const seen = [];
  function Wave() {
    const [frame, setFrame] = useState(3);
    const onFrameChange = (next) => (seen.push(next), setFrame(next));
    const props = { src, onFrameChange, frame: isControlled ? frame : undefined };
    return <AnimatedImagePlayer {...props} alt="" segment="wave" autoPlay={false} width={480} height={40} />;
  }
  show(<Wave />);
  await expectSpoken('Frame 1 of 4, 0 seconds');
  slider().focus();
  for (const position of [1, 2, 3]) {
    await userEvent.keyboard('{ArrowRight}');
    await wait(() => expect([slider().ariaValueNow, seen.length]).toEqual([String(position), position]));
  }
  expect(seen).toEqual([1, 2, 1]);
});

test('a segment that has arrived fills the track before its file is whole', async () => {
  const bytes = new Uint8Array(await (await fetch(train)).arrayBuffer());
  const file = await serve(bytes, { holdAt: bytes.length >> 1 });
  const { player } = await showPlayer(controls, file.url, { segment: [2, 5] });
  await wait(() => expect(slider().ariaValueMax).toBe('3'));
  expect([player.getState().complete, slider().querySelector('.aik-scrubber-pending')]).toEqual([false, null]);
  await file.release();
});

test('a segment of one frame leaves nothing to scrub', async () => {
  await showSegment([7, 7]);
  expect(slider().ariaDisabled).toBe('true');
});
