import { expect, onTestFinished, test } from 'vitest';
import { upgradeImages } from '../../src/element/index.ts';
import { engine } from '../support/browser.ts';
import { buildPng } from '../support/fixtures/png.ts';
import { requestsOf, serve } from '../support/served.ts';
import { animationFrames, wait } from '../support/view.ts';
import { addMarkup, serveGif, untilPlaying, untilStatus } from './support.ts';

const wrapperOf = (image) => image.closest('animated-image');
const untilWrapped = (image) => wait(() => (expect(wrapperOf(image)).not.toBeNull(), wrapperOf(image)));
const untilLoaded = (page) => Promise.all([...page.querySelectorAll('img')].map((image) => image.decode()));
const named = (extension) => ({ name: `${crypto.randomUUID()}.${extension}` });
const servePng = (options) =>
  serve(buildPng({ width: 2, height: 2, samples: () => [0, 0, 0, 255] }), { type: 'image/png', ...options });

function upgrade(...args) {
  const undo = upgradeImages(...args);
  onTestFinished(undo);
  return undo;
}

test('it wraps what is animated and matches, leaves the rest with no new request, and can be undone', async () => {
  const [gif, ...stills] = await Promise.all([
    serveGif(),
    serveGif({ count: 1, ...named('gif') }),
    servePng({ isCacheable: true }),
    servePng(named('png')),
  ]);
  const page = addMarkup(`<main>
    ${stills.map(({ url }) => `<img src="${url}">`).join('')}
    <animated-image controls="none"><img src="${gif.url}"></animated-image>
    <p contenteditable><img src="${gif.url}"></p>
    <a href="#a"><img id="linked" src="${gif.url}"></a>
    <picture><source srcset="${gif.url}"><img id="chosen" src="${stills[1].url}"></picture>
  </main><img src="${gif.url}">`);
  await untilLoaded(page);
  await untilPlaying(page.querySelector('animated-image'));
  const before = page.innerHTML;

  const undo = upgrade('main img', { paused: true, 'loop-count': 2, native: undefined });
  const [linked, chosen] = await Promise.all(['#linked', '#chosen'].map((id) => untilWrapped(page.querySelector(id))));
  await Promise.all([linked, chosen].map((wrapper) => untilStatus(wrapper, 'ready')));
  expect([linked.parentElement.localName, chosen.firstElementChild.localName]).toEqual(['a', 'picture']);
  expect(linked.cloneNode().outerHTML).toBe(
    '<animated-image paused="" loop-count="2" data-status="ready"></animated-image>',
  );
  expect(page.querySelectorAll('animated-image')).toHaveLength(3);
  // Under its driver, WebKit answers no `fetch` from a cache.
  if (engine !== 'webkit') expect(await Promise.all([gif, ...stills].map(requestsOf))).toEqual([1, 1, 1, 1]);

  undo();
  expect(page.innerHTML).toBe(before);
});

test('it follows an image that comes later, is lazy, changes its file and goes', async () => {
  const [gif, still] = await Promise.all([serveGif(), serveGif({ count: 1 })]);
  upgrade('div > img');
  const page = addMarkup(`<img loading="lazy" width="120" height="80" src="${gif.url}">`);
  const image = page.firstElementChild;
  await untilWrapped(image);
  image.src = still.url;
  await wait(() => expect(image.parentElement).toBe(page));
  image.src = gif.url;
  await untilWrapped(image);
  image.remove();
  await wait(() => expect(page.innerHTML).toBe(''));
  page.append(image);
  await untilPlaying(await untilWrapped(image));
});

test('a file that cannot be read goes by its name, and one that was not kept is asked for again', async () => {
  const [unnamed, gif, unkept] = await Promise.all([
    serveGif(),
    serveGif(named('gif')),
    serveGif({ isCacheable: false }),
  ]);
  const page = addMarkup([unnamed.foreignUrl, gif.foreignUrl, unkept.url].map((url) => `<img src="${url}">`).join(''));
  const images = [...page.children];
  upgrade();
  await untilStatus(await untilWrapped(images[1]), 'fallback');
  await untilStatus(await untilWrapped(images[2]), 'ready');
  expect(wrapperOf(images[0])).toBeNull();
});

test('a still .gif of another origin is wrapped only until its element has read it', async () => {
  const page = addMarkup(`<img src="${(await serveGif({ count: 1, cors: true, ...named('gif') })).foreignUrl}">`);
  const added = [];
  const addedNames = ({ addedNodes }) => [...addedNodes].map(({ localName }) => localName);
  new MutationObserver((records) => added.push(...records.flatMap(addedNames))).observe(page, { childList: true });
  upgrade();
  await wait(() => expect(added).toContain('img'));
  await animationFrames(3);
  expect(added).toEqual(['animated-image', 'img']);
});

test.each([
  [['img >'], 'takes a CSS selector first, not "img >"'],
  [[{ controls: true }], 'takes a CSS selector first'],
  [['img', { loopCount: 2 }], /no attribute 'loopCount'. There are: controls, .*loop-count/],
  [['img', { 'no good': true }], "no attribute 'no good'"],
])('the arguments %j throw a TypeError', (args, message) => {
  expect(() => upgrade(...args)).toThrow(TypeError);
  expect(() => upgrade(...args)).toThrow(message);
});

test('labels and a segment that are given as data are written as JSON', async () => {
  const page = addMarkup(`<main><img src="${(await serveGif()).url}"></main>`);
  upgrade('main img', { labels: { pause: 'Halt' }, segment: [0, 1] });
  const wrapper = await untilWrapped(page.querySelector('img'));
  await wait(() => expect(wrapper.shadowRoot.querySelector('button')?.ariaLabel).toBe('Halt'));
  expect(wrapper.player.getState().segmentFrames).toEqual([0, 1]);
});
