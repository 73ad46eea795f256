import { renderToString } from 'react-dom/server';
import { createPortal } from 'react-dom';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, configure } from '../../src/index.ts';
import { canEmulate, movePointer, movePointerAway, screenshot, setReducedMotion } from '../support/browser.ts';
import { buildGif } from '../support/fixtures/gif.ts';
import { addFrame, COLOURS, colourOf, mount, sizeOf } from '../support/render.tsx';
import { requestsOf, serve } from '../support/served.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

/** One colour for a moment, and then green for good. So green is playing, and the other colour is held. */
const gifFrom = (first) =>
  buildGif({
    width: 40,
    height: 20,
    frames: [
      { fill: COLOURS[first], delay: 20 },
      { fill: COLOURS.green, delay: 600_000 },
    ],
  });
const serveGif = (options = {}, first = 'red') => serve(gifFrom(first), { type: 'image/gif', ...options });
const untilColour = (element, colour) => wait(async () => expect(colourOf(await screenshot(element))).toBe(colour));
const stillOf = (image) => /(blob|data):[^"]+/.exec(getComputedStyle(image).content)?.[0];

function show(props) {
  const view = (changes) => <AnimatedImageView native alt="Party" {...props} {...changes} />;
  const { container, rerender } = mount(view());
  return { container, image: elementOf(container), change: (changes) => rerender(view(changes)) };
}

beforeEach(movePointerAway);

test('the same <img> plays, pauses on its first frame and plays on, with one request and no script at work', async () => {
  const file = await serveGif();
  const fetches = vi.spyOn(globalThis, 'fetch');
  onTestFinished(() => fetches.mockRestore());
  const [onLoad, onPlayingChange] = [vi.fn(), vi.fn()];
  const { container, image, change } = show({ src: file.url, autoPlay: true, onLoad, onPlayingChange });
  await untilColour(image, 'green');
  expect({ ...image.dataset }).toEqual({ status: 'ready', playing: '' });

  change({ autoPlay: false });
  // The box must not give way while the still arrives.
  const sizes = new Set();
  while (!stillOf(image)) await animationFrames(1).then(() => sizes.add(sizeOf(image).join()));
  await untilColour(image, 'red');
  expect([...sizes]).toEqual(['40,20']);
  expect(container.firstChild).toBe(image);
  expect(image.outerHTML).toBe(`<img data-status="ready" alt="Party" src="${file.url}">`);

  change({ autoPlay: true });
  await untilColour(image, 'green');
  expect(onLoad.mock.calls).toMatchObject([[{ width: 40, height: 20 }]]);
  expect(onPlayingChange.mock.calls.flat()).toEqual([true, false, true]);
  expect(fetches.mock.calls.filter(([url]) => String(url).includes(file.url))).toEqual([]);
  expect(await requestsOf(file)).toBe(1);
});

test("a server's markup is an <img> with the props of one, which hydration keeps", async () => {
  const { url } = await serveGif();
  const onLoad = vi.fn();
  const props = { srcSet: `${url} 80w`, sizes: '20px', loading: 'eager', crossOrigin: 'anonymous', width: 30 };
  const view = <AnimatedImageView native src={url} alt="" playing={false} onLoad={onLoad} {...props} />;
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(view);
  const image = elementOf(container);
  expect(image).toMatchObject({ tagName: 'IMG', srcset: props.srcSet, sizes: '20px', crossOrigin: 'anonymous' });
  await untilColour(image, 'green');

  const onRecoverableError = vi.fn();
  mount(view, { container, hydrate: true, onRecoverableError });
  await untilColour(image, 'red');
  expect([onLoad.mock.calls.length, onRecoverableError.mock.calls.length]).toEqual([1, 0]);
});

test.each([
  ['scale', (url) => ({ src: url, scale: 2 })],
  ['srcSet', (url) => ({ srcSet: `${url} 2x` })],
])('a paused view keeps the size that %s gives it', async (_, propsFor) => {
  const { image } = show({ ...propsFor((await serveGif()).url), playing: false });
  await wait(() => expect(stillOf(image)).toBeDefined());
  await untilColour(image, 'red');
  expect(sizeOf(image)).toEqual([20, 10]);
});

test.each([
  [{}, [40, 20]],
  [{ width: 20 }, [20, 10]],
  [{ scale: 2 }, [20, 10]],
])('with %j, an imported file has its room before it loads, and then follows CSS as any <img>', async (props, size) => {
  const file = await serveGif({ holdAt: 0 });
  const { container, image } = show({ src: { src: file.url, width: 40, height: 20 }, ...props });
  expect([image.tagName, sizeOf(image)]).toEqual(['IMG', size]);
  await file.release();
  await untilStatus(container, 'ready');
  expect(sizeOf(image)).toEqual(size);
  image.style.width = '100px';
  expect(sizeOf(image)).toEqual([100, 50]);
});

test('views of one file share a still, which goes with the last of them, and a new file gets its own', async () => {
  const [red, blue] = await Promise.all([serveGif(), serveGif({}, 'blue')]);
  const views = [show({ src: red.url, playing: false }), show({ src: red.url, playing: false })];
  await wait(() => expect(views.every(({ image }) => stillOf(image))).toBe(true));
  const still = stillOf(views[0].image);
  expect(stillOf(views[1].image)).toBe(still);

  for (const { image, change } of views) {
    expect((await fetch(still)).ok).toBe(true);
    change({ src: blue.url });
    await untilColour(image, 'blue');
  }
  await expect(fetch(still)).rejects.toThrow();
});

test('a paused view shows nothing of a file that is still arriving', async () => {
  const file = await serveGif({ holdAt: gifFrom('red').length - 1 });
  const { image } = show({ src: file.url, playing: false, width: 40, height: 20, style: { background: 'blue' } });
  await wait(() => expect(image.getAnimations()).toHaveLength(1));
  await untilColour(image, 'blue');
  await file.release();
  await untilColour(image, 'red');
});

test('it follows hover, autoPlayLimit and the setting of the page', async () => {
  const { image, change } = show({ src: (await serveGif()).url, playOnHover: true });
  await untilColour(image, 'red');
  await movePointer(image);
  await untilColour(image, 'green');
  await movePointerAway();
  await untilColour(image, 'red');

  onTestFinished(() => configure({ autoPlay: undefined }));
  change({ playOnHover: false });
  await untilColour(image, 'green');
  configure({ autoPlay: false });
  await untilColour(image, 'red');

  const onPlayingChange = vi.fn();
  change({ playOnHover: false, autoPlay: true, autoPlayLimit: 60_000, onPlayingChange });
  change({ playOnHover: false, autoPlay: true, autoPlayLimit: 1, onPlayingChange });
  await wait(() => expect(onPlayingChange.mock.calls.flat()).toEqual([true, false]));
});

test.runIf(canEmulate)('under reduced motion it plays only when it is told to', async () => {
  await setReducedMotion(true);
  const { image, change } = show({ src: (await serveGif()).url });
  await wait(() => expect(stillOf(image)).toBeDefined());
  change({ playing: true });
  await untilColour(image, 'green');
});

test('a file that fails is an error, and the next one loads', async () => {
  const [missing, good] = await Promise.all([serveGif({ status: 404, type: 'text/plain', failures: 9 }), serveGif()]);
  const onError = vi.fn();
  const { container, image, change } = show({ src: missing.url, onError });
  await untilStatus(container, 'error');
  change({ src: good.url });
  expect(await untilStatus(container, 'ready')).toBe(image);
  expect(onError.mock.calls).toMatchObject([[{ code: 'network' }]]);
});

describe('a pause that is hard to give', () => {
  test('a file of another origin stays an <img> if it has CORS headers', async () => {
    const { image } = show({ src: (await serveGif({ cors: true })).foreignUrl, playing: false });
    await wait(() => expect(stillOf(image)).toBeDefined());
    await untilColour(image, 'red');
  });

  test('without them, a canvas shows its first frame', async () => {
    const { container, change } = show({ src: (await serveGif()).foreignUrl });
    await untilStatus(container, 'ready');
    change({ playing: false });
    const canvas = await untilStatus(container, 'fallback');
    expect(canvas.tagName).toBe('CANVAS');
    await untilColour(canvas, 'red');
  });

  test.each([
    ['data:', 'IMG'],
    ['', 'CANVAS'],
  ])('under "img-src http: %s" it pauses as %s', async (allowed, tag) => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="img-src http: ${allowed}">`;
    const frame = await addFrame(policy, 'width: 40px; height: 20px; border: 0');
    const { body } = frame.contentDocument;
    const src = new URL((await serveGif()).url, location.href);
    mount(createPortal(<AnimatedImageView native src={src} alt="" playing={false} />, body));
    await wait(() => expect(stillOf(elementOf(body)) ?? body.querySelector('canvas[data-status=ready]')).toBeTruthy());
    await untilColour(frame, 'red');
    expect(elementOf(body).tagName).toBe(tag);
  });
});

describe('what needs more outranks it', () => {
  test.each([
    { frame: 0 },
    { segment: [0, 1] },
    { flashGuard: true },
    { scrub: 'drag' },
    { playbackRate: 2 },
    { loopCount: 0 },
    { onEnd() {} },
    { poster: 'a.png' },
    { loading: 'on-play' },
    { src: new Uint8Array(1) },
    { fetchOptions: { credentials: 'omit' } },
    { fetchOptions: { headers: { a: 'b' } } },
  ])('%j', (props) => {
    expect(renderToString(<AnimatedImageView native src="a.gif" alt="" {...props} />)).toContain('<canvas');
  });

  test('the controls of a player', () => {
    const markup = renderToString(<AnimatedImagePlayer native src="a.gif" alt="" />);
    expect(markup).toContain('<canvas');
    expect(markup).not.toContain('native');
  });

  test('also later, and only for as long as it is there', async () => {
    const { container, change } = show({ src: (await serveGif()).url });
    const untilTag = (tag) => wait(async () => expect((await untilStatus(container, 'ready')).tagName).toBe(tag));
    await untilTag('IMG');
    change({ frame: 0 });
    await untilTag('CANVAS');
    change({});
    await untilTag('IMG');
    onTestFinished(() => configure({ flashGuard: undefined }));
    configure({ flashGuard: true });
    await untilTag('CANVAS');
    configure({ flashGuard: false });
    await untilTag('IMG');
  });
});
