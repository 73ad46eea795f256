import { expect, onTestFinished, test, vi } from 'vitest';
import { configure } from '../../src/player/index.ts';
import { click, movePointer, movePointerAway, screenshot } from '../support/browser.ts';
import { buildGif } from '../support/fixtures/gif.ts';
import { COLOURS, colourOf } from '../support/render.tsx';
import { requestsOf, serve } from '../support/served.ts';
import { frameOn } from '../support/stage.ts';
import { wait } from '../support/view.ts';
import {
  addElement,
  addMarkup,
  addReady,
  partOf,
  serveGif as serveCounting,
  untilPart,
  untilPlaying,
} from './support.ts';

/** Green is playing, and red is held. */
const frames = [
  { fill: COLOURS.red, delay: 20 },
  { fill: COLOURS.green, delay: 600_000 },
];
const serveGif = () => serve(buildGif({ width: 200, height: 200, frames }), { type: 'image/gif' });
const untilColour = (image, colour) => wait(async () => expect(colourOf(await screenshot(image))).toBe(colour));
const untilNative = (element, isNative) =>
  wait(() => expect(element.player.getState()).toMatchObject({ status: 'ready', frameCount: isNative ? 0 : 10 }));

test('the <img> plays, and its button stops it on the first frame', async () => {
  const file = await serveGif();
  const element = addElement(file.url, 'native');
  const events = [];
  for (const type of ['load', 'play', 'pause']) element.addEventListener(type, () => events.push(type));
  const image = element.firstElementChild;
  await untilColour(image, 'green');
  await click(await untilPart(element, 'play-button'));
  await untilColour(image, 'red');
  expect(partOf(element, 'picture').classList).not.toContain('covering');
  element.player.play();
  await untilColour(image, 'green');
  expect([events, await requestsOf(file)]).toEqual([['load', 'play', 'pause', 'play'], 1]);
});

test("an emoji follows its message's hover", async () => {
  await movePointerAway();
  const { url } = await serveGif();
  const emoji = `<animated-image native controls="none" play-on-hover="p"><img src="${url}"></animated-image>`;
  const message = addMarkup(`<p><b>Text</b> ${emoji}</p>`);
  await untilColour(message.querySelector('img'), 'red');
  await movePointer(message.querySelector('b'));
  await untilColour(message.querySelector('img'), 'green');
});

test('what needs frames outranks it while it is there, and their events are then sent', async () => {
  const element = await addReady('native');
  const onFrame = vi.fn();
  element.addEventListener('framechange', onFrame);
  for (const [name, value] of Object.entries({ controls: '', segment: '2 5' })) {
    element.setAttribute(name, value);
    await untilNative(element, false);
    element.removeAttribute(name);
    await untilNative(element, true);
  }
  onFrame.mockClear();
  onTestFinished(() => configure({ flashGuard: undefined }));
  configure({ flashGuard: true });
  await untilPlaying(element);
  await wait(() => expect(onFrame).toHaveBeenCalled());
});

test.each([
  ['seek', 3, 3],
  ['seekTime', 50, 2],
  ['step', -1, 9],
  ['playTo', 2, 2],
])('%s outranks it, and shows its frame', async (method, argument, frame) => {
  const element = await addReady('native paused');
  await element.player[method](argument);
  await wait(() => expect(frameOn(partOf(element, 'picture'))).toBe(frame));
  expect(partOf(element, 'picture').classList).toContain('covering');
});

test('a snapshot outranks it, and stop does not', async () => {
  const element = await addReady('native');
  element.player.stop();
  expect(element.player.getState()).toMatchObject({ isNative: true, playing: false });
  expect((await element.player.snapshot()).type).toBe('image/png');
});

test.each(['paused', 'native paused'])(
  'under "%s", a seek may come before the image has loaded',
  async (attributes) => {
    const element = addElement((await serveCounting()).url, attributes);
    void element.player.seek(3);
    await wait(() => expect(element.player.getState()).toMatchObject({ status: 'ready', frame: 3 }));
  },
);

test('one that has ended and then turns native plays, and its button stops it', async () => {
  const element = await addReady('native loop-count="1"');
  await wait(() => expect(element.player.getState().ended).toBe(true));
  element.removeAttribute('loop-count');
  await untilPlaying(element);
  expect(element.player.getState()).toMatchObject({ isNative: true, ended: false });
  await click(await untilPart(element, 'play-button'));
  await wait(() => expect(getComputedStyle(element.firstChild).content).toContain('blob:'));
});
