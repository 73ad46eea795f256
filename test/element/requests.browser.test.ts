import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { upgradeImages } from '../../src/element/index.ts';
import { engine } from '../support/browser.ts';
import { isOldest } from '../support/features.ts';
import { requestsOf, sent, setCookie } from '../support/served.ts';
import { animationFrames, wait } from '../support/view.ts';
import { addElement, addMarkup, serveGif, untilStatus } from './support.ts';

const untilWhole = (element) => wait(() => expect(element.player.getState().complete).toBe(true));

// Under its driver, WebKit gives `fetch` nothing that an <img> has downloaded.
describe.skipIf(engine === 'webkit')('the file is downloaded once', () => {
  test.each([
    ['may be cached', {}],
    ['must be revalidated', { 'Cache-Control': 'no-cache' }],
    // The oldest mode takes away the means to learn what Chromium accepts.
    ...(isOldest ? [] : [['varies by Accept', { Vary: 'Accept' }]]),
  ])('if it %s', async (_name, responseHeaders) => {
    const file = await serveGif({ responseHeaders });
    await untilWhole(addElement(file.url));
    expect(await requestsOf(file)).toBe(1);
  });

  test('if it is still arriving as the player asks for it', async () => {
    const file = await serveGif({ count: 200, holdAt: 4000 });
    const element = addElement(file.url);
    await wait(() => expect(element.dataset.status).toMatch(/loading|ready/));
    await file.release();
    await untilWhole(element);
    expect(await requestsOf(file)).toBe(1);
  });

  test.skipIf(engine === 'firefox')('from another origin, with crossorigin', async () => {
    const file = await serveGif({ cors: true });
    await untilWhole(addElement(file.foreignUrl, '', 'crossorigin'));
    expect(await requestsOf(file)).toBe(1);
  });
});

test('a server that sends CORS headers only when asked is asked again', async () => {
  await untilStatus(addElement((await serveGif({ cors: true })).foreignUrl), 'ready');
});

test("the request follows the image's crossorigin and referrerpolicy", async () => {
  setCookie();
  const file = await serveGif({ cors: true, isCacheable: false });
  await untilWhole(addElement(file.sameSiteUrl, '', 'crossorigin="use-credentials" referrerpolicy="no-referrer"'));
  expect(await sent(file, 'cookie')).toEqual(['visitor=1', 'visitor=1']);
  expect(await sent(file, 'referer')).toEqual([undefined, undefined]);
});

test("only the file that a lazy image's srcset chooses is asked for, once it is near", async () => {
  const [plain, chosen] = await Promise.all([serveGif(), serveGif({ count: 3 })]);
  const image = `<img loading="lazy" src="${plain.url}" srcset="${chosen.url} 1x" alt="" width="120" height="80">`;
  const element = addMarkup(`<div style="height: 20000px"></div><animated-image>${image}</animated-image>`).lastChild;
  await untilStatus(element, 'idle');
  await animationFrames(3);
  expect(await requestsOf(chosen)).toBe(0);
  element.firstChild.scrollIntoView();
  await untilWhole(element);
  expect([element.player.getState().frameCount, await requestsOf(plain)]).toEqual([3, 0]);
});

test.each([
  ['in markup', (url) => addElement(url)],
  [
    'by upgradeImages',
    (url) => {
      const page = addMarkup(`<img src="${url}">`);
      onTestFinished(upgradeImages());
      return wait(() => (expect(page.firstChild.localName).toBe('animated-image'), page.firstChild));
    },
  ],
])('a file without CORS that is wrapped %s costs one failed request', async (_name, add) => {
  const { foreignUrl } = await serveGif({ name: `${crypto.randomUUID()}.gif` });
  const fetches = vi.spyOn(window, 'fetch');
  onTestFinished(() => fetches.mockRestore());
  await untilStatus(await add(foreignUrl), 'fallback');
  expect(fetches.mock.settledResults.filter(({ type }) => type === 'rejected')).toHaveLength(1);
});
