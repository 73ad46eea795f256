import { StrictMode } from 'react';
import { expect, onTestFinished } from 'vitest';
import { defer } from '../../../src/base/defer.ts';
import { AnimatedImageView } from '../../../src/index.ts';
import { createPlayer } from '../../../src/player/index.ts';
import { mount } from '../../support/render.tsx';

export const evenly = (count, duration = 100) => Array(count).fill(duration);

/** Frames of one colour each, which spells the frame's index. `hold` keeps new frames back until `release`. */
export function numberedFrames(durations = evenly(10), { width = 64, height = 36, offset = 0 } = {}) {
  let gate;
  return {
    width,
    height,
    durations,
    hold: () => void (gate = defer()),
    release: () => gate.resolve(),
    async frame(index) {
      await gate?.promise;
      const number = index + offset;
      const data = new Uint8ClampedArray(width * height * 4);
      new Uint32Array(data.buffer).fill(0xff800000 + number);
      return { width, height, data };
    },
  };
}

/** The index of the numbered frame on a canvas, or undefined if it is blank. */
export function frameOn(canvas) {
  const [low, high, , alpha] = canvas.getContext('2d').getImageData(canvas.width >> 1, canvas.height >> 1, 1, 1).data;
  return alpha ? high * 256 + low : undefined;
}

export const show = (element) => mount(element, { wrapper: StrictMode });

/** A loaded, paused player with a view, above the controls that `controlsFor` makes for it. */
export async function showPlayer(controlsFor, source = numberedFrames(), options = {}) {
  const player = createPlayer(source, { autoPlay: false, ...options });
  onTestFinished(() => player.destroy());
  await player.load();
  const { container, unmount } = show(
    <div style={{ width: 500, padding: 100 }}>
      <AnimatedImageView player={player} alt="Numbered frames" />
      {controlsFor(player)}
    </div>,
  );
  const view = container.querySelector('canvas');
  const expectFrame = (frame) => expect.poll(() => [player.getState().frame, frameOn(view)]).toEqual([frame, frame]);
  return { player, container, unmount, expectFrame };
}

/** Sends a pointer event at a share of a scrubber's track, counted from the left. */
export function point(slider, type, share, init = {}) {
  const { left, top, width } = slider.firstElementChild.getBoundingClientRect();
  const place = { clientX: left + width * share, clientY: top + 5 };
  slider.dispatchEvent(
    new PointerEvent(type, { bubbles: true, pointerId: 1, pointerType: 'mouse', ...place, ...init }),
  );
}

/** What axe finds wrong, as readable lines. */
export async function violationsIn(element, options = {}) {
  const { default: axe } = await import('axe-core');
  const { violations } = await axe.run(element, { rules: { 'target-size': { enabled: true } }, ...options });
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
}
