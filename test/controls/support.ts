import { onTestFinished } from 'vitest';
import { AMPLE_ROOM } from '../../src/controls/shell/room.ts';
import { readSettings } from '../../src/controls/shell/settings.ts';
import { createPlayer } from '../../src/player/index.ts';

export function shellWith(settings = {}, player = createPlayer()) {
  return { player, room: AMPLE_ROOM, fullscreen: 'off', ...readSettings(settings) };
}

/** The state of a paused GIF of three frames. */
export const readyState = (changes = {}) => ({
  ...createPlayer().getState(),
  status: 'ready',
  playing: false,
  format: 'gif',
  complete: true,
  frameCount: 3,
  segmentFrames: [0, 1, 2],
  durations: [100, 100, 100],
  ...changes,
});

/** A paused player of ten frames, each so long that play never leaves it. */
export async function loadedPlayer() {
  const source = { width: 1, height: 1, durations: Array(10).fill(600_000), frame: () => new ImageData(1, 1) };
  const player = createPlayer(source, { autoPlay: false });
  onTestFinished(player.destroy);
  await player.load();
  return player;
}

/** An element in the page, with a table of handlers as its own listeners. */
export function elementWith(handlers, html = '') {
  const element = Object.assign(document.createElement('div'), { innerHTML: html });
  for (const [name, handler] of Object.entries(handlers))
    element.addEventListener(name.slice(2).toLowerCase(), handler);
  document.body.append(element);
  onTestFinished(() => element.remove());
  return element;
}

export function keyDown(element, key, init = {}) {
  element.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true, ...init }));
}
