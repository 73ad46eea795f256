// What a page shows before our first frame: a poster, or with `priority` the file itself.
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView } from '../../src/index.ts';
import { loadImg, showView } from '../support/beside.tsx';
import { canEmulate, engine, screenshot, setReducedMotion } from '../support/browser.ts';
import { isChromium } from '../support/features.ts';
import { colorAt, seededRandom } from '../support/fixtures/frames.ts';
import { buildPng } from '../support/fixtures/png.ts';
import { colourOf, mount, serveColour } from '../support/render.tsx';
import { serve } from '../support/served.ts';
import { addServerPage } from '../support/server-page.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

const SIZE = { width: 80, height: 60 };
const BLANK = '255,255,255,255';

const colourAt = async (element) => colourOf(await screenshot(element));
const untilColour = (element, colour) => wait(async () => expect(await colourAt(element)).toBe(colour));

describe.each([
  ['a view', AnimatedImageView],
  ['a player', (props) => <AnimatedImagePlayer {...props} controls={false} />],
])("a server's markup of %s", (_, View) => {
  test.each([
    ['before any script', undefined],
    ['where scripts are off', 'allow-same-origin'],
  ])('shows the poster %s, and asks for no file', async (_, sandbox) => {
    const [file, poster] = await Promise.all([serveColour('red'), serveColour('blue')]);
    await untilColour(
      await addServerPage(<View src={file.url} poster={poster.url} alt="" {...SIZE} />, sandbox),
      'blue',
    );
    expect((await file.stats()).requests).toBe(0);
  });

  test('shows the file with priority', async () => {
    const file = await serveColour('red');
    await untilColour(await addServerPage(<View src={file.url} priority alt="" {...SIZE} />), 'red');
  });
});

test.each([{ autoPlay: false }, { playing: false }, { playOnHover: true }, { frame: 1 }, { loading: 'lazy' }])(
  'priority leaves the file to us where it must not move: %o',
  (props) => {
    expect(renderToString(<AnimatedImageView src="/cat.gif" alt="" priority />)).toContain('cat.gif');
    expect(renderToString(<AnimatedImageView src="/cat.gif" alt="" priority {...props} />)).not.toContain('cat.gif');
  },
);

test("a poster may be a bundler's object, and follows an inline object-fit of contain", async () => {
  const poster = { src: (await serveColour('blue', { width: 20, height: 60 })).url, width: 20, height: 60 };
  const view = <AnimatedImageView src="/cat.gif" {...{ poster, ...SIZE }} alt="" style={{ objectFit: 'contain' }} />;
  const frame = await addServerPage(view);
  await untilColour(frame, 'blue');
  expect(colorAt(await screenshot(frame), 10, 30).join()).toBe(BLANK);
});

test("priority does not mix its styles with the caller's background", () => {
  const html = renderToString(<AnimatedImageView src="/cat.gif" alt="" priority style={{ background: 'grey' }} />);
  expect(html.match(/background[\w-]*:/g)).toEqual(['background:']);
});

test.runIf(canEmulate)('priority shows no file under reduced motion', async () => {
  await setReducedMotion(true);
  const file = await serveColour('red');
  for (const sandbox of [undefined, 'allow-same-origin']) {
    const frame = await addServerPage(<AnimatedImageView src={file.url} priority alt="" {...SIZE} />, sandbox);
    expect(await colourAt(frame)).toBe(BLANK);
  }
  // With a player at work, the page knows of the setting. Hydration must still agree with the server.
  await showView(file.url);
  expect(renderToString(<AnimatedImageView src="/cat.gif" alt="" priority />)).toContain('cat.gif');
  const held = await serveColour('red', { holdAt: 0 });
  const { container } = mount(<AnimatedImageView src={held.url} priority alt="" {...SIZE} />);
  await animationFrames(2);
  expect(elementOf(container).style.backgroundImage).toBe('');
});

test('with priority, hydration agrees with the server, leaves no blank moment, and downloads once', async () => {
  const file = await serveColour('red', { isCacheable: true });
  const view = <AnimatedImageView src={file.url} priority alt="" {...SIZE} />;
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(view);
  const canvas = container.querySelector('canvas');
  await untilColour(canvas, 'red');

  const complain = vi.spyOn(console, 'error');
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  const root = hydrateRoot(container, view, { onRecoverableError: console.error });
  onTestFinished(() => (root.unmount(), container.remove(), complain.mockRestore()));
  while (canvas.style.backgroundImage) await animationFrames(1);
  expect(colourOf(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height))).toBe('red');
  expect(await untilStatus(container, 'ready')).toBe(canvas);
  expect(complain).not.toHaveBeenCalled();
  // WebKit's driver runs without an HTTP cache.
  if (engine !== 'webkit') expect((await file.stats()).requests).toBe(1);
});

test.runIf(isChromium)("a poster counts as the page's largest paint", async () => {
  // A picture of too few bits a pixel counts as a placeholder.
  const random = seededRandom(1);
  const poster = await serve(buildPng({ ...SIZE, samples: () => [random(256), random(256), 0, 255] }));
  const frame = await addServerPage(<AnimatedImageView src="/cat.gif" poster={poster.url} alt="" {...SIZE} />);
  const paints = [];
  const observer = new frame.contentWindow.PerformanceObserver((list) => paints.push(...list.getEntries()));
  observer.observe({ type: 'largest-contentful-paint', buffered: true });
  await wait(() => expect(paints.at(-1)?.url).toContain(poster.url));
});

test("an <img>'s cached response without CORS headers does not spoil our request", async () => {
  const file = await serveColour('green', { cors: true, isCacheable: true });
  expect(await loadImg(file.foreignUrl)).toBeDefined();
  expect((await showView(file.foreignUrl)).state).toMatchObject({ status: 'ready', frameCount: 2 });
});
