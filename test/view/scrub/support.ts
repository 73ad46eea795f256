import { expect, onTestFinished } from 'vitest';
import { createPlayer, scrub } from '../../../src/player.ts';
import { evenly, frameOn, numberedFrames } from '../../react/controls/support.tsx';

export const framesOf = (count) => numberedFrames(evenly(count), { width: 4, height: 4 });

/** Adds markup until the test ends. */
export function addMarkup(html, parent = document.body) {
  const holder = parent.appendChild(parent.ownerDocument.createElement('div'));
  holder.innerHTML = html;
  onTestFinished(() => holder.remove());
  return holder;
}

/** Scrubs a canvas with a loaded player. */
export async function scrubbed(canvas, options, source = framesOf(10), playerOptions = {}) {
  const player = createPlayer(source, playerOptions);
  const stop = scrub(player, canvas, options);
  onTestFinished(() => {
    stop();
    player.destroy();
  });
  player.attach(canvas);
  await player.load();
  const expectFrame = (frame) => expect.poll(() => [player.getState().frame, frameOn(canvas)]).toEqual([frame, frame]);
  return { player, canvas, stop, expectFrame };
}

export const WIDE_CANVAS = '<canvas style="width: 200px; height: 100px"></canvas>';

/** Sends a pointer event at a place in an element, in pixels. `time` is its time stamp. */
export function pointAt(element, type, x, { y = 50, time = 0, ...init } = {}) {
  const { left, top } = element.getBoundingClientRect();
  const place = { clientX: left + x, clientY: top + y };
  const event = new PointerEvent(type, { bubbles: true, pointerId: 1, pointerType: 'mouse', ...place, ...init });
  element.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: time }));
}

/** A drag that rests before it lets go, unless `rest` is short. */
export function drag(element, from, to, { rest = 500, ...init } = {}) {
  pointAt(element, 'pointerdown', from, init);
  pointAt(element, 'pointermove', to, { ...init, time: 50 });
  pointAt(element, 'pointerup', to, { ...init, time: 50 + rest });
}
