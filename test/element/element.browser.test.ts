import { expect, onTestFinished, test, vi } from 'vitest';
import {
  canEmulate,
  click,
  engine,
  movePointer,
  movePointerAway,
  press,
  screenshot,
  setReducedMotion,
} from '../support/browser.ts';
import { buildGif, countingGif } from '../support/fixtures/gif.ts';
import { addStyle, colourOf, serveColour } from '../support/render.tsx';
import { serve } from '../support/served.ts';
import { frameOn } from '../support/stage.ts';
import { animationFrames, wait } from '../support/view.ts';
import {
  addElement,
  addMarkup,
  addReady,
  partOf,
  serveGif,
  showsImage,
  untilPart,
  untilPlaying,
  untilStatus,
} from './support.ts';

const stateOf = (element) => element.player.getState();
const colourShown = async (element) => colourOf(await screenshot(element.querySelector('img')));

test('it plays on a canvas, and its one button pauses on the frame shown', async () => {
  const element = await addReady();
  await wait(() => expect(stateOf(element).frame).toBeGreaterThan(1));
  expect(showsImage(element)).toBe(false);
  expect(element.shadowRoot.querySelectorAll('button')).toHaveLength(1);

  await click(partOf(element, 'play-button'));
  await untilPlaying(element, false);
  await element.player.seek(4);
  await animationFrames(3);
  expect(frameOn(partOf(element, 'picture'))).toBe(4);
  expect(partOf(element, 'play-button').getAttribute('aria-label')).toBe('Play');
  await press('Enter');
  await untilPlaying(element);
});

test("the image's markup is left alone, and the pointer meets the image", async () => {
  const element = await addReady();
  const image = element.querySelector('img');
  const { x, y, width } = image.getBoundingClientRect();
  expect(image.getAttributeNames()).toEqual(['src', 'alt']);
  expect(document.elementFromPoint(x + width / 2, y + 10)).toBe(image);
});

test("the image's picture does not show through a transparent frame, but its background does", async () => {
  const frames = [
    { fill: 0, disposal: 2, delay: 60_000 },
    { fill: 1, transparent: 1, delay: 20 },
  ];
  const { url } = await serve(buildGif({ width: 60, height: 60, frames }), { type: 'image/gif' });
  const element = addElement(url, 'paused controls="none"', 'style="background: #00f"');
  await untilStatus(element, 'ready');
  expect(await colourShown(element)).toBe('red');
  await element.player.seek(1);
  expect(await colourShown(element)).toBe('blue');
});

test.skipIf(engine === 'chromium')(
  'a bare image is made clear, which stops it, but keeps its own opacity',
  async () => {
    const element = await addReady();
    const image = element.querySelector('img');
    const opacities = () => [image, partOf(element, 'picture')].map((each) => getComputedStyle(each).opacity);
    await wait(() => expect(opacities()).toEqual(['0', '1']));
    addStyle('img { opacity: 0.5 }');
    await wait(() => expect(opacities()).toEqual(['0', '0.5']));
  },
);

test.runIf(engine === 'firefox')('an image with a transition is not made clear, which would fade it', async () => {
  const element = addElement((await serveGif()).url, '', 'style="transition: opacity 60s"');
  await untilPlaying(element);
  const image = element.querySelector('img');
  expect([showsImage(element), getComputedStyle(image).opacity, image.getAnimations().length]).toEqual([false, '1', 1]);
});

test('it sends its events', async () => {
  const element = addElement((await serveGif({ count: 2 })).url, 'loop-count="2"');
  const heard = [];
  for (const type of ['load', 'error', 'play', 'pause', 'framechange', 'loop', 'ended']) {
    element.addEventListener(type, () => heard.push(type));
  }
  await wait(() => expect(heard).toContain('pause'));
  expect(heard.filter((type) => type !== 'framechange').sort()).toEqual(['ended', 'load', 'loop', 'pause', 'play']);
  expect(heard).toContain('framechange');
});

test('attributes become options, and are followed', async () => {
  const element = await addReady('paused segment="2 5" loop-count="3" playback-rate="0.5" direction="reverse"');
  await wait(() => expect(stateOf(element).segmentFrames).toEqual([2, 3, 4, 5]));
  expect(stateOf(element)).toMatchObject({ playing: false, loopCount: 3, playbackRate: 0.5, frame: 5 });
  element.setAttribute('segment', '[[8, 9], [0, 1]]');
  await wait(() => expect(stateOf(element).segmentFrames).toEqual([8, 9, 0, 1]));
  element.removeAttribute('segment');
  element.setAttribute('paused', 'false');
  await untilPlaying(element);
  expect(stateOf(element).segmentFrames).toHaveLength(10);
});

/** The messages of the errors that an element sends. Each must be logged too. */
function watchErrors(element) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const errors = [];
  element.addEventListener('error', ({ error }) => errors.push(error));
  onTestFinished(() => warn.mockRestore());
  return () => {
    expect(warn.mock.calls).toEqual(errors.map((error) => [element, error]));
    return errors.map(({ message }) => message);
  };
}

test.each([
  ['playback-rate="fast"', 'playback-rate must be a number above 0, not "fast".'],
  ['loop-count="x"', 'loop-count must be a whole number, 0 or more, not "x".'],
  ['direction="sideways"', 'direction must be one of normal, reverse, alternate, alternate-reverse, not "sideways".'],
  ['controls="some"', 'controls must be one of full, minimal, none, not "some".'],
  ['scrub="{by:"', 'scrub must be one of scroll, drag, hover, not "{by:".'],
  ['play-on-hover="p >"', 'play-on-hover must be empty or a CSS selector, not "p >".'],
  ['segment="8 2"', 'segment must be a tag, [first, last] with first <= last, or a list of those, not [8, 2].'],
  ['segment="[2,"', 'There is no tag "[2,". The tags of this source are: none.'],
  ['segment="20 30"', 'The segment starts at frame 20, but the last frame is 9.'],
  ['labels="Play"', 'labels must be an object, not "Play".'],
  [`labels='{"pause": 1}'`, 'labels.pause must be a string, not 1.'],
  [`labels='{"Pause": "Halt"}'`, "There is no 'Pause' in labels. Did you mean pause?"],
])('%s is reported once, and counts as absent', async (attribute, message) => {
  const element = addElement((await serveGif()).url, attribute);
  const errors = watchErrors(element);
  await wait(() => expect(errors()).toEqual([message]));
  await untilPlaying(element);
  expect(partOf(element, 'play-button').getAttribute('aria-label')).toBe('Pause');
  element.setAttribute('paused', '');
  element.player.pause();
  await element.player.seek(9);
  expect([stateOf(element).frame, showsImage(element), errors()]).toEqual([9, false, [message]]);
});

test('good attributes hold beside bad ones, and one that is put right takes effect', async () => {
  const element = addElement((await serveGif()).url, 'paused loop-count="x" segment="walk" playback-rate="2"');
  const errors = watchErrors(element);
  await untilStatus(element, 'ready');
  await untilPart(element, 'play-button');
  expect(stateOf(element)).toMatchObject({ playing: false, playbackRate: 2 });
  element.setAttribute('loop-count', '3');
  element.setAttribute('segment', '1 2');
  await wait(() => expect(stateOf(element)).toMatchObject({ loopCount: 3, segmentFrames: [1, 2] }));
  expect(errors()).toHaveLength(2);
});

test('a file that is no image is an error that leaves the image alone', async () => {
  const element = addElement((await serve('no image')).url, 'paused');
  await untilStatus(element, 'error');
  expect([showsImage(element), partOf(element, 'button')]).toEqual([true, null]);
});

test('a still is left to the image, and gets no button', async () => {
  const element = await addReady('controls', { count: 1 });
  await wait(() => expect(showsImage(element)).toBe(true));
  expect(partOf(element, 'button')).toBeNull();
});

test('without CORS the image plays, and a pause shows the first frame', async () => {
  const element = addElement((await serveColour('green', { width: 120, height: 80 })).foreignUrl);
  await untilStatus(element, 'fallback');
  await untilPlaying(element);
  expect(showsImage(element)).toBe(true);
  await click(partOf(element, 'play-button'));
  await untilPlaying(element, false);
  expect([showsImage(element), await colourShown(element)]).toEqual([false, 'green']);
});

test('in a link, the button does not follow it and the picture does', async () => {
  const { url } = await serveGif();
  const link = addMarkup(
    `<a href="#followed"><animated-image><img src="${url}" alt="A"></animated-image></a>`,
  ).firstChild;
  const onClick = vi.fn((event) => event.preventDefault());
  link.addEventListener('click', onClick);
  await untilPlaying(link.firstChild);
  await click(await untilPart(link.firstChild, 'play-button'));
  await untilPlaying(link.firstChild, false);
  expect([location.hash, onClick.mock.calls.length]).toEqual(['', 0]);
  await click(link.querySelector('img'));
  expect([stateOf(link.firstChild).playing, onClick.mock.calls.length]).toEqual([false, 1]);
});

test('it follows an image that comes late, changes its src, is replaced by a picture and goes', async () => {
  const [red, green, blue] = await Promise.all(['red', 'green', 'blue'].map((colour) => serveColour(colour)));
  const element = addMarkup('<animated-image controls="none"></animated-image>').firstChild;
  const untilCanvasShows = (colour) =>
    wait(async () => {
      const pixels = partOf(element, 'picture').getContext('2d').getImageData(0, 0, 8, 8);
      expect([colourOf(pixels), showsImage(element), await colourShown(element)]).toEqual([colour, false, colour]);
    });
  await untilStatus(element, 'idle');
  element.innerHTML = `<img src="${red.url}" alt="">`;
  await untilCanvasShows('red');
  const first = element.firstChild;
  first.src = green.url;
  await untilCanvasShows('green');
  element.innerHTML = `<picture><source srcset="${blue.url}"><img src="${red.url}" alt=""></picture>`;
  await untilCanvasShows('blue');
  expect(first.getAnimations()).toEqual([]);
  element.querySelector('img').remove();
  await untilStatus(element, 'idle');
});

test('the source property plays in place of the image, also if it was set before the upgrade', async () => {
  const template = document.createElement('template');
  template.innerHTML = `<animated-image><img src="${(await serveColour('red')).url}" alt=""></animated-image>`;
  const element = template.content.firstChild;
  element.source = countingGif({ count: 7 });
  element.labels = { pause: 'Anhalten' };
  addMarkup('').append(element);
  await wait(() => expect(stateOf(element).frameCount).toBe(7));
  await wait(() => expect(partOf(element, 'play-button').getAttribute('aria-label')).toBe('Anhalten'));
  element.source = undefined;
  await wait(() => expect(stateOf(element).frameCount).toBe(2));
});

test('a move keeps the frame, and a removal gives everything back', async () => {
  const element = await addReady('paused scrub="drag"');
  const image = element.querySelector('img');
  await wait(() => expect(image.getAttribute('role')).toBe('slider'));
  await element.player.seek(3);
  const onLoad = vi.fn();
  element.addEventListener('load', onLoad);
  const elsewhere = addMarkup('');
  const statuses = new Set();
  const unsubscribe = element.player.subscribe(({ status }) => statuses.add(status));
  elsewhere.append(element);
  await animationFrames(2);
  unsubscribe();
  expect([frameOn(partOf(element, 'picture')), showsImage(element), onLoad.mock.calls]).toEqual([3, false, []]);
  expect([...statuses].filter((status) => status !== 'ready')).toEqual([]);

  element.remove();
  await untilStatus(element, 'idle');
  expect([image.getAttributeNames(), image.getAnimations()]).toEqual([['src', 'alt'], []]);
  expect(partOf(element, 'picture').width).toBe(0);
  elsewhere.append(element);
  await untilStatus(element, 'ready');
  await wait(() => expect(partOf(element, 'picture').width).toBe(120));
});

/** The code that watches may load after the pointer has come, and Firefox without a display does not tell it so. */
const hoverUntilPlaying = (target, element) =>
  wait(async () => {
    await movePointerAway();
    await movePointer(target);
    expect(element.hasAttribute('data-playing')).toBe(true);
  });

test('play-on-hover plays under the mouse, which may be on the button', async () => {
  await movePointerAway();
  const element = await addReady('play-on-hover');
  expect(stateOf(element).playing).toBe(false);
  await hoverUntilPlaying(element.querySelector('img'), element);
  await movePointer(await untilPart(element, 'play-button'));
  await animationFrames(2);
  expect(stateOf(element).playing).toBe(true);
  await movePointerAway();
  await untilPlaying(element, false);
});

test('play-on-hover follows the ancestor that it names', async () => {
  await movePointerAway();
  const { url } = await serveGif();
  const row = addMarkup(`<p class="row"><b>Ann</b> <animated-image play-on-hover=".row"><img src="${url}" alt="">`);
  const element = row.querySelector('animated-image');
  await untilStatus(element, 'ready');
  expect(stateOf(element).playing).toBe(false);
  await hoverUntilPlaying(row.querySelector('b'), element);
});

test.for(['controls', 'paused', 'flash-guard', 'reduced motion'])(
  'under %s, a loaded image stops on its first frame before the player has the file',
  async (reason, { skip }) => {
    const isPreference = reason === 'reduced motion';
    skip(isPreference && !canEmulate);
    skip(reason === 'controls' && engine !== 'chromium');
    if (isPreference) await setReducedMotion(true);
    const container = addMarkup(`<img src="${(await serveColour('red')).url}" alt="">`);
    const image = container.firstChild;
    await image.decode();
    const element = document.createElement('animated-image');
    if (!isPreference) element.setAttribute(reason, '');
    const fetch = vi.spyOn(window, 'fetch').mockImplementationOnce(() => new Promise(() => {}));
    container.append(element);
    element.append(image);
    await animationFrames(1);
    fetch.mockRestore();
    expect([element.dataset.status, showsImage(element)]).toEqual(['loading', false]);
    await wait(async () => expect(await colourShown(element)).toBe('red'));
    expect(element.dataset.status).toBe('loading');
  },
);

test('playTo plays to its frame, unless a later call takes over', async () => {
  const { player } = await addReady('paused');
  const overtaken = player.playTo(9);
  await player.seek(2);
  await overtaken;
  expect(player.getState()).toMatchObject({ frame: 2, playing: false });
  await player.playTo(5);
  expect(player.getState()).toMatchObject({ frame: 5, playing: false });
});
