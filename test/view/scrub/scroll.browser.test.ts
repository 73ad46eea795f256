import { expect, onTestFinished, test, vi } from 'vitest';
import { findScroller } from '../../../src/view/scrub/scroll/scroller.ts';
import { measurePassage, progressOf } from '../../../src/view/scrub/scroll/view-progress.ts';
import { countingGif } from '../../support/fixtures/gif.ts';
import { addFrame } from '../../support/render.tsx';
import { serve } from '../../support/served.ts';
import { animationFrames } from '../../support/view.ts';
import { addMarkup, framesOf, scrubbed } from './support.ts';

/** In a view 200 px high, the canvas sticks while the scroll position goes from 100 to 1100. */
const STORY = `<header style="height: 100px"></header>
  <section style="height: 1200px"><canvas style="position: sticky; top: 0; display: block; height: 200px; width: 50px"></canvas></section>
  <footer style="height: 400px"></footer>`;
const paneOf = (html, style = '') =>
  `<main style="height: 200px; width: 200px; overflow: auto; overflow-anchor: none; ${style}">${html}</main>`;

/** Eleven frames, so one for each 100 px. */
function scrubStory(root, options = {}, source = framesOf(11), playerOptions = {}) {
  const all = { by: 'scroll', range: 'contain', target: root.querySelector('section'), ...options };
  return scrubbed(root.querySelector('canvas'), all, source, playerOptions);
}

const addPane = (html = STORY, style = '') => addMarkup(paneOf(html, style)).firstChild;

const PLACES = {
  'a pane': () => [addPane()],
  'a pane, through a wrapper that clips': () => [addPane(`<div style="overflow: hidden">${STORY}</div>`)],
  'a pane that is drawn smaller': () => [addPane(STORY, 'transform: scale(0.5); border: 10px solid')],
  'a pane in a shadow tree'() {
    const root = addMarkup('').attachShadow({ mode: 'closed' });
    root.innerHTML = paneOf(STORY);
    return [root.firstChild];
  },
  async 'a page whose body has the overflow'() {
    const { contentDocument } = await addFrame('<style>html, body { height: 100% } body { overflow: auto }</style>');
    contentDocument.body.innerHTML = STORY;
    return [contentDocument.documentElement];
  },
  async 'a body that scrolls by itself'() {
    const { contentDocument } = await addFrame('<style>html, body { height: 100%; overflow: auto }</style>');
    contentDocument.body.innerHTML = STORY;
    return [contentDocument.body];
  },
  async 'the pane round a frame that shows all of its page'() {
    const pane = addPane('<iframe style="height: 1700px; width: 99px; border: 0" srcdoc="<!doctype html>"></iframe>');
    await new Promise((resolve) => (pane.firstChild.onload = resolve));
    const { body } = pane.firstChild.contentDocument;
    body.style.margin = '0';
    body.innerHTML = STORY;
    return [pane, body];
  },
};

test.each(Object.keys(PLACES))('it starts where %s is scrolled to, and reaches both ends', async (place) => {
  const [scroller, root = scroller] = await PLACES[place]();
  scroller.scrollTop = 400;
  const { player, expectFrame } = await scrubStory(root);
  await expectFrame(3);
  for (const [top, frame] of [
    [1100, 10],
    [790, 7],
    [100, 0],
  ]) {
    scroller.scrollTop = top;
    await expectFrame(frame);
  }
  expect(player.getState().playing).toBe(false);
});

test.each([
  ['is sticky', STORY],
  [
    'is in a sticky box',
    STORY.replace(/<canvas (.*)><\/canvas>/, '<div $1><canvas style="width: 100%"></canvas></div>'),
  ],
])('with no target, a picture that %s follows its section', async (_, html) => {
  const pane = addPane(html);
  const { expectFrame } = await scrubStory(pane, { target: undefined });
  for (const frame of [3, 10, 0]) {
    pane.scrollTop = 100 + frame * 100;
    await expectFrame(frame);
  }
});

test.runIf('ViewTimeline' in window).each([
  ['y', 'ltr', 80],
  ['y', 'ltr', 500],
  ['x', 'ltr', 80],
  ['x', 'rtl', 500],
])('the ranges are those of CSS along %s, %s, for a target of %i px', async (axis, direction, length) => {
  const boxes = [300, length, 300].map((size) => `<div style="flex: 0 0 ${size}px"></div>`).join('');
  const flow = `display: flex; flex-direction: ${axis === 'x' ? 'row' : 'column'}; direction: ${direction}`;
  const pane = addPane(boxes, `${flow}; border: 3px solid; padding: 7px; scroll-padding: 20px 10% 5% 8px`);
  const subject = pane.children[1];
  const timeline = new ViewTimeline({ subject, axis });
  const ranges = ['cover', 'contain'];
  const animations = ranges.map((range) =>
    subject.animate({ opacity: [0, 1] }, { timeline, fill: 'both', rangeStart: range, rangeEnd: range }),
  );
  for (const offset of [0, 230, 350, 870]) {
    pane.scrollTo(direction === 'rtl' ? -offset : offset, offset);
    await animationFrames(2);
    const passage = measurePassage(subject, findScroller(subject));
    const theirs = animations.map(({ effect }) => expect.closeTo(effect.getComputedTiming().progress, 2));
    expect(ranges.map((range) => progressOf(passage, range))).toEqual(theirs);
  }
});

test('an end is reached from a fraction of a pixel away, and a range of no length is a step', () => {
  expect(progressOf({ entered: 299.4, target: 100, view: 200 }, 'cover')).toBe(1);
  expect([200, 201].map((entered) => progressOf({ entered, target: 200, view: 200 }, 'contain'))).toEqual([0, 1]);
});

test('a cached frame is on screen when the scroll event ends, and one listener serves all', async () => {
  const [pane, other] = [addPane(), addPane()];
  const listen = vi.spyOn(document, 'addEventListener');
  onTestFinished(() => listen.mockRestore());
  const { player } = await scrubStory(pane, {}, framesOf(11), { buffer: 'all' });
  await scrubStory(other);
  const calls = listen.mock.calls.filter(([type]) => type === 'scroll');
  expect(calls.map(([, , options]) => options.passive)).toEqual([true]);

  await player.seek(5);
  await player.seek(0);
  pane.scrollTop = 600;
  expect(await new Promise((resolve) => (pane.onscroll = () => resolve(player.getState().frame)))).toBe(5);
});

test('it follows a shift of the layout, a resize, and a target that comes into the layout', async () => {
  const pane = addPane();
  pane.scrollTop = 600;
  const { expectFrame } = await scrubStory(pane);
  await animationFrames(3);
  pane.querySelector('header').style.height = '300px';
  await expectFrame(3);
  pane.querySelector('section').style.height = '700px';
  await expectFrame(6);

  const hidden = addPane(STORY, 'display: none');
  const late = await scrubStory(hidden);
  hidden.style.display = '';
  hidden.scrollTop = 900;
  await late.expectFrame(8);
});

test('it keeps its share through a change of segment or source, and stops when told', async () => {
  const pane = addPane();
  pane.scrollTop = 600;
  const { player, stop, expectFrame } = await scrubStory(pane);
  player.update({ segment: [6, 10] });
  await expectFrame(8);
  player.update({ segment: undefined });
  await expectFrame(5);
  const shown = new Set();
  player.subscribe(({ frame }) => shown.add(frame));
  player.setSource(framesOf(21));
  await expectFrame(10);
  expect(shown).not.toContain(0);

  player.pause();
  stop();
  pane.scrollTop = 0;
  await animationFrames(3);
  await expectFrame(10);
});

test('with autoPlay it plays until the first scroll, and smoothing holds the frames back', async () => {
  const pane = addPane();
  const { player, expectFrame } = await scrubStory(pane, { smoothing: 1e9 }, framesOf(11), { autoPlay: true });
  expect(player.getState().playing).toBe(true);
  pane.scrollTop = 1100;
  await expect.poll(() => player.getState().playing).toBe(false);
  await expectFrame(0);
});

test('it keeps its share of a file that is still arriving', async () => {
  const gif = countingGif({ count: 21 });
  const file = await serve(gif, { holdAt: gif.length >> 1 });
  const pane = addPane();
  pane.scrollTop = 1100;
  const { player } = await scrubStory(pane, {}, file.url);
  await expect.poll(() => player.getState().frame).toBeGreaterThan(0);
  await file.release();
  await expect.poll(() => player.getState().frame).toBe(20);
});
