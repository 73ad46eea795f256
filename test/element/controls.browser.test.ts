import axe from 'axe-core';
import { expect, test } from 'vitest';
import { defer } from '../../src/base/defer.ts';
import { click, movePointer, movePointerAway, press } from '../support/browser.ts';
import { buildGif } from '../support/fixtures/gif.ts';
import { addStyle, colourOn } from '../support/render.tsx';
import { serve } from '../support/served.ts';
import { wait } from '../support/view.ts';
import { addElement, addReady, partOf, untilPart, untilPlaying } from './support.ts';

const stateOf = (element) => element.player.getState();

async function addBar(attributes = 'paused') {
  const element = await addReady(`controls ${attributes}`, { width: 320, height: 160 });
  await untilPart(element, 'scrubber');
  await wait(() => expect(stateOf(element).complete).toBe(true));
  return element;
}

test('the bar lies on the foot of the picture, and its buttons, keys and menus work', async () => {
  const element = await addBar();
  const [image, bar] = [element.querySelector('img'), partOf(element, 'bar')].map((each) =>
    each.getBoundingClientRect(),
  );
  expect([bar.left, bar.right, bar.bottom]).toEqual([image.left, image.right, image.bottom]);
  expect((await axe.run(element)).violations).toEqual([]);

  await click(element.shadowRoot.querySelector('[aria-label="Next frame"]'));
  await press('.');
  await wait(() => expect(partOf(element, 'counter').textContent).toBe('0.04 / 0.20 s'));
  await click(partOf(element, 'loop-button'));
  expect(partOf(element, 'loop-button').getAttribute('aria-pressed')).toBe('false');

  const speed = Object.assign(partOf(element, 'speed'), { value: '2' });
  speed.dispatchEvent(new Event('change'));
  expect(stateOf(element).playbackRate).toBe(2);
  element.player.update({ playbackRate: 0.75 });
  expect(speed.selectedOptions[0].textContent).toBe('0.75×');

  await click(partOf(element, 'save-button'));
  expect(partOf(element, 'menu').children).toHaveLength(2);
  await press('Escape');
  expect([partOf(element, 'menu'), element.shadowRoot.activeElement]).toEqual([null, partOf(element, 'save-button')]);
});

test('an arrow pauses, and seeks and steps add up while a frame decodes', async () => {
  const element = await addBar('');
  const { promise, resolve } = defer();
  const pixels = new ImageData(4, 4);
  const frame = (index) => (index === 0 ? pixels : promise);
  element.source = { width: 4, height: 4, durations: Array(40).fill(600_000), frame };
  await wait(() => expect(stateOf(element)).toMatchObject({ status: 'ready', frameCount: 40, playing: true }));
  partOf(element, 'scrubber').focus();
  await press('ArrowRight');
  await untilPlaying(element, false);
  await press('End', ',', 'ArrowLeft');
  resolve(pixels);
  await wait(() => expect(stateOf(element).frame).toBe(37));
});

test('a spinner shows while play waits for a frame', async () => {
  const element = await addBar('');
  const { promise, resolve } = defer();
  const pixels = new ImageData(4, 4);
  element.source = { width: 4, height: 4, durations: [20, 20], frame: (index) => (index === 0 ? pixels : promise) };
  await wait(() => expect(partOf(element, 'spinner')?.getAttribute('aria-label')).toBe('Buffering'));
  resolve(pixels);
  await wait(() => expect(partOf(element, 'spinner')).toBeNull());
});

test('the scrubber previews and seeks', async () => {
  const element = await addBar();
  const scrubber = partOf(element, 'scrubber');
  const nearEnd = { x: scrubber.offsetWidth - 8, y: 10 };
  await movePointer(scrubber, nearEnd);
  const thumbnail = await untilPart(element, 'thumbnail');
  await wait(() => expect(colourOn(thumbnail)).not.toBe('clear'));
  await click(scrubber, nearEnd);
  await wait(() => expect(stateOf(element).frame).toBe(9));
});

// Firefox without a display says that it has no mouse.
test.runIf(matchMedia('(hover: hover)').matches)(
  'during play the bar fades, until the mouse is on the picture',
  async () => {
    await movePointerAway();
    const element = await addBar('');
    const bar = partOf(element, 'bar');
    await untilPlaying(element);
    for (const animation of bar.getAnimations()) animation.finish();
    expect(getComputedStyle(bar).opacity).toBe('0');
    await movePointer(element.querySelector('img'), { x: 10, y: 10 });
    await wait(() => expect(getComputedStyle(bar).opacity).toBe('1'));
  },
);

test('one button takes the place of the bar on a low picture, and when the attribute goes', async () => {
  const element = await addBar();
  const untilButtons = (count) => wait(() => expect(element.shadowRoot.querySelectorAll('button')).toHaveLength(count));
  const count = element.shadowRoot.querySelectorAll('button').length;
  element.querySelector('img').style.cssText = 'width: 320px; height: 60px';
  await untilButtons(1);
  element.querySelector('img').style.height = '';
  await untilButtons(count);
  element.removeAttribute('controls');
  await untilButtons(1);
  element.setAttribute('controls', 'none');
  await untilButtons(0);
});

test('the page can set the variables, style the parts and replace the labels', async () => {
  addStyle('body { --aik-color: #123456 } animated-image::part(bar) { background: #010203 }');
  const element = await addReady(`paused labels='{"play": "Abspielen"}'`);
  const button = await untilPart(element, 'play-button');
  expect(getComputedStyle(button).color).toBe('rgb(18, 52, 86)');
  expect(getComputedStyle(partOf(element, 'bar')).backgroundColor).toBe('rgb(1, 2, 3)');
  expect(button.getAttribute('aria-label')).toBe('Abspielen');
});

test('the flash guard says why it holds the picture, and its button plays and hands the focus on', async () => {
  const frames = [0, 1].map((fill) => ({ fill, delay: 50 }));
  const colors = [
    [0, 0, 0],
    [255, 255, 255],
  ];
  const { url } = await serve(buildGif({ width: 40, height: 40, colors, frames }), { type: 'image/gif' });
  const element = addElement(url, 'flash-guard', 'width="300"');
  const notice = await untilPart(element, 'flash-notice');
  expect([notice.firstChild.textContent, stateOf(element).playing]).toEqual([
    'This animation flashes, so it is paused.',
    false,
  ]);
  await click(notice.lastChild);
  await untilPlaying(element);
  expect([notice.isConnected, element.shadowRoot.activeElement]).toEqual([false, partOf(element, 'play-button')]);
});
