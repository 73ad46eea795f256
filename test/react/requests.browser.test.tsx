import { createPortal } from 'react-dom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { encodeImage } from '../../src/codec/index.ts';
import { AnimatedImagePlayer, AnimatedImageView, spriteSheet } from '../../src/index.ts';
import { createPlayer } from '../../src/player/index.ts';
import { canEmulate, engine, screenshot, setPixelRatio } from '../support/browser.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { addFrame, colourOf, colourOn, mount, serveColour, sizeOf } from '../support/render.tsx';
import { sent, serve, setCookie } from '../support/served.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

const show = (props, status) => untilStatus(mount(<AnimatedImageView alt="" {...props} />).container, status);

async function expectShown(props, colour = 'red') {
  const element = await show(props, 'fallback');
  await wait(async () => expect(colourOf(await screenshot(element))).toBe(colour));
  return element;
}

describe('a request', () => {
  test('names the formats that can be played, unless the caller names others', async () => {
    const name = crypto.randomUUID();
    await serve(await encodeImage(new ImageData(4, 4), { format: 'webp' }), { name });
    const { url } = await serve(countingGif(), { accepting: { type: 'image/webp', name } });
    const formatWith = (fetchOptions) =>
      new Promise((resolve) =>
        mount(<AnimatedImageView src={url} alt="" {...{ fetchOptions }} onLoad={({ format }) => resolve(format)} />),
      );
    expect([await formatWith(), await formatWith({ headers: { Accept: 'image/gif' } })]).toEqual(['webp', 'gif']);
  });

  test('carries no Referer under referrerPolicy, nor do those of the fallback and the poster', async () => {
    const [file, poster] = [await serveColour('red', { refusesHeader: 'referer' }), await serveColour('green')];
    await expectShown({ src: file.foreignUrl, poster: poster.foreignUrl, referrerPolicy: 'no-referrer' });
    expect(new Set([...(await sent(file, 'referer')), ...(await sent(poster, 'referer'))])).toEqual(
      new Set([undefined]),
    );
  });

  test('takes fetchPriority, which does not part two views of one file', async () => {
    const file = await serveColour('red');
    const fetched = vi.spyOn(window, 'fetch');
    onTestFinished(() => fetched.mockRestore());
    await Promise.all([show({ src: file.url, fetchPriority: 'low' }, 'ready'), show({ src: file.url }, 'ready')]);
    expect(fetched.mock.calls.map(([, { priority }]) => priority)).toEqual(['low']);
  });

  test.each([
    [undefined, { cors: false }, 'fallback'],
    ['anonymous', { cors: false }, 'error'],
    ['', { cors: true }, 'ready'],
    [undefined, { cors: true, needsHeader: 'cookie' }, 'fallback'],
    ['anonymous', { cors: true, needsHeader: 'cookie' }, 'error'],
    ['use-credentials', { cors: true, needsHeader: 'cookie' }, 'ready'],
  ])(
    'with crossOrigin %o to a host with %o comes to %s, and shows if an <img> does',
    async (crossOrigin, host, status) => {
      setCookie();
      const [ours, theirs] = [await serveColour('red', host), await serveColour('red', host)];
      await show({ src: ours.sameSiteUrl, crossOrigin }, status);
      const image = mount(<img src={theirs.sameSiteUrl} crossOrigin={crossOrigin} alt="" />).container.firstChild;
      await wait(() => expect(image.complete).toBe(true));
      expect(image.naturalWidth > 0).toBe(status !== 'error');
    },
  );
});

describe('the fallback undoes no restriction', () => {
  const WRONG_HASH = `sha256-${btoa('x'.repeat(32))}`;
  const SOURCES = { file: (url) => url, sheet: (image) => spriteSheet({ image, columns: 1 }) };

  describe.each(Object.keys(SOURCES))('for a %s', (kind) => {
    test.each([
      [{ integrity: WRONG_HASH }, 'url'],
      [{ mode: 'same-origin' }, 'sameSiteUrl'],
      [{ mode: 'cors' }, 'sameSiteUrl'],
      [{ credentials: 'omit' }, 'sameSiteUrl'],
      [{ credentials: 'same-origin' }, 'sameSiteUrl'],
      [{ method: 'POST' }, 'sameSiteUrl'],
    ])('%o', async (fetchOptions, where) => {
      setCookie();
      const file = await serveColour('red');
      await show({ src: SOURCES[kind](file[where]), fetchOptions }, 'error');
      if (where !== 'url') expect((await sent(file, 'cookie')).filter(Boolean)).toEqual([]);
    });

    test('a redirect that is forbidden', async () => {
      const target = await serveColour('red');
      const { url } = await serveColour('red', { redirect: target.url });
      await show({ src: SOURCES[kind](url), fetchOptions: { redirect: 'error' } }, 'error');
      expect(await target.headers()).toEqual([]);
    });

    test.each([{ referrerPolicy: 'no-referrer' }, { referrer: '' }])('%o', async (fetchOptions) => {
      const file = await serveColour('red');
      await show({ src: SOURCES[kind](file.foreignUrl), fetchOptions }, kind === 'file' ? 'fallback' : 'ready');
      expect(new Set(await sent(file, 'referer'))).toEqual(new Set([undefined]));
    });
  });
});

describe('an SVG drawing', () => {
  const drawing = (inside = '', size = 'width="30" height="20"') =>
    new TextEncoder().encode(
      `<svg xmlns="http://www.w3.org/2000/svg" ${size}><script>top.ran = true</script>` +
        `<rect width="100%" height="100%" fill="red">${inside}</rect></svg>`,
    );
  const serveSvg = (bytes, options) => serve(bytes, { type: 'image/svg+xml', ...options });

  test.each([
    ['a URL', async () => ({ src: (await serveSvg(drawing())).url })],
    ['bytes', async () => ({ src: drawing() })],
    ['a Blob', async () => ({ src: new Blob([drawing()], { type: 'image/svg+xml' }) })],
    [
      'a URL that needs a header',
      async () => ({
        src: (await serveSvg(drawing(), { needsHeader: 'x-key' })).url,
        fetchOptions: { headers: { 'X-Key': '1' } },
      }),
    ],
  ])('shows from %s, runs no script, and has no URL of our origin made for it', async (_, propsOf) => {
    const image = await expectShown(await propsOf());
    expect([image.tagName, sizeOf(image), top.ran]).toEqual(['IMG', [30, 20], undefined]);
    expect(image.src).not.toMatch(/^blob:/);
  });

  test('with no size of its own lays out as in an <img>', async () => {
    const { url } = await serveSvg(drawing('', 'viewBox="0 0 4 1"'));
    const ours = await expectShown({ src: url });
    const image = mount(<img src={url} alt="" />).container.firstChild;
    await wait(() => expect(sizeOf(ours)).toEqual(sizeOf(image)));
  });

  test('gets a button only if it may move, and is then held while paused', async () => {
    const moving = drawing('<animate attributeName="rx" to="1" dur="1s"/>');
    const [still, paused] = [drawing(), moving].map(
      (src) => mount(<AnimatedImagePlayer src={src} alt="" autoPlay={false} />).container,
    );
    const tags = [(await untilStatus(still, 'fallback')).tagName, (await untilStatus(paused, 'fallback')).tagName];
    expect([tags, [still, paused].map((each) => !!each.querySelector('button'))]).toEqual([
      ['IMG', 'CANVAS'],
      [false, true],
    ]);
  });

  test('that is damaged keeps our own error', async () => {
    const onError = vi.fn();
    await show({ src: (await serveSvg(drawing().slice(0, 60))).url, onError }, 'error');
    expect(onError.mock.lastCall[0].code).toBe('unsupported');
  });
});

describe('the fallback', () => {
  test('is not waited for behind an endless file of no known format', async () => {
    const file = await serve(new Uint8Array(4000).fill(1), { holdAt: 3000, type: 'text/plain' });
    onTestFinished(file.release);
    await show({ src: file.url }, 'error');
  });

  test('keeps the density of a srcSet, playing or paused', async () => {
    const { foreignUrl } = await serveColour('red', { width: 40, height: 20 });
    for (const playing of [true, false]) {
      expect(sizeOf(await expectShown({ srcSet: `${foreignUrl} 2x`, playing }))).toEqual([20, 10]);
    }
  });

  test('keeps the focus as it starts and stops', async () => {
    const { foreignUrl } = await serveColour('red');
    const view = (playing) => <AnimatedImageView src={foreignUrl} alt="Far" tabIndex={0} playing={playing} />;
    const { container, rerender } = mount(view(false));
    (await untilStatus(container, 'fallback')).focus();
    for (const [playing, tag] of [
      [true, 'IMG'],
      [false, 'CANVAS'],
    ]) {
      rerender(view(playing));
      expect([document.activeElement.tagName, document.activeElement]).toEqual([tag, elementOf(container)]);
    }
  });

  test('without a view, says that it does not play, and why', async () => {
    const player = createPlayer((await serveColour('red')).foreignUrl);
    onTestFinished(() => player.destroy());
    player.attach(document.createElement('canvas'));
    await player.load();
    player.play();
    expect(player.getState()).toMatchObject({
      status: 'fallback',
      playing: false,
      warnings: [expect.stringContaining('first frame')],
    });
    mount(<AnimatedImageView player={player} alt="" />);
    expect(player.getState()).toMatchObject({ playing: true, warnings: [] });
  });

  test.each([true, false])('shows a file too large for a canvas, with playing %o', async (playing) => {
    const { getContext } = HTMLCanvasElement.prototype;
    const capped = vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function (...args) {
      return this.width > 500 ? null : getContext.apply(this, args);
    });
    onTestFinished(() => capped.mockRestore());
    await expectShown({ src: (await serveColour('red', { width: 900, height: 90 })).url, width: 100, playing });
  });

  test('shows a file wider than any canvas', async () => {
    const data = new Uint8ClampedArray(70_000 * 4).map((_, at) => (at % 4 === 0 || at % 4 === 3 ? 255 : 0));
    const src = await encodeImage({ width: 70_000, height: 1, data }, { format: 'png' });
    const props = { src: (await serve(src, { type: 'image/png' })).url, alt: '', width: 100, height: 20 };
    const [ours, theirs] = [AnimatedImageView, 'img'].map((Tag) => mount(<Tag {...props} />).container);
    await wait(() =>
      expect([elementOf(ours).dataset.status !== 'loading', theirs.firstChild.complete]).toEqual([true, true]),
    );
    // Firefox cannot show it at all.
    const showsRed = async (container) => colourOf(await screenshot(elementOf(container))) === 'red';
    await wait(async () =>
      expect([await showsRed(ours), await showsRed(theirs)]).toEqual(Array(2).fill(engine !== 'firefox')),
    );
  });

  test.each([
    ['throwIfAborted', AbortSignal.prototype],
    ['createImageBitmap', window],
  ])('shows the picture in a browser too old to have %s', async (name, owner) => {
    const { url } = await serveColour('red');
    const original = owner[name];
    owner[name] = undefined;
    const views = [show({ src: url }, 'fallback'), show({ src: url, playing: false }, 'fallback')];
    const [playing, paused] = await Promise.all(views).finally(() => (owner[name] = original));
    expect([playing.src, colourOn(paused)]).toEqual([new URL(url, location).href, 'red']);
  });
});

describe('srcSet with widths', () => {
  async function serveSet() {
    const [small, large] = [
      await serveColour('red', { width: 200, height: 20 }),
      await serveColour('blue', { width: 800, height: 80 }),
    ];
    return { small, large, srcSet: `${small.url} 200w, ${large.url} 800w` };
  }

  test.each([
    [undefined, 'blue', 300],
    ['150px', 'red', 150],
    ['(max-width: 400px) 50vw, 700px', 'red', 150],
    ['(min-width: 400px) 50vw, calc(100vw - 2rem)', 'blue', 268],
    ['(min-width: 100px) and (orientation: landscape) calc(5em + 5rem), 100vw', 'red', 160],
    ['50%, nonsense, 120px', 'red', 120],
  ])('under sizes "%s" picks and lays out as <img> does in a frame of that size', async (sizes, colour, width) => {
    const { srcSet } = await serveSet();
    const head = '<style>html { font-size: 30px; overflow: hidden }</style>';
    const { body } = (await addFrame(head)).contentDocument;
    mount(createPortal(<AnimatedImageView src="/unused.gif" srcSet={srcSet} sizes={sizes} alt="" />, body));
    const canvas = await untilStatus(body, 'ready');
    expect([colourOn(canvas), sizeOf(canvas)[0]]).toEqual([colour, width]);
    // In a frame, WebKit's own <img> with a srcset now and then stays empty.
    if (engine === 'webkit') return;
    const reference = await addFrame(`${head}<img sizes="${sizes ?? ''}" srcset="${(await serveSet()).srcSet}">`);
    await wait(() => expect(sizeOf(canvas)[0]).toBeCloseTo(sizeOf(reference.contentDocument.images[0])[0], 0));
  });

  test('follows its window, and fetches only what it shows', async () => {
    const { large, srcSet } = await serveSet();
    const frame = await addFrame('', 'width: 180px; border: 0');
    mount(createPortal(<AnimatedImageView srcSet={srcSet} alt="" />, frame.contentDocument.body));
    const canvas = await untilStatus(frame.contentDocument.body, 'ready');
    await animationFrames(2);
    expect([colourOn(canvas), await large.headers()]).toEqual(['red', []]);
    frame.style.width = '500px';
    await wait(() => expect([colourOn(canvas), sizeOf(canvas)]).toEqual(['blue', [500, 50]]));
  });

  test('sizes "auto" goes by the layout of a lazy view', async () => {
    const { srcSet } = await serveSet();
    expect(colourOn(await show({ srcSet, sizes: 'auto, 100vw', loading: 'lazy', width: 100 }, 'ready'))).toBe('red');
  });

  test.runIf(canEmulate)('follows the pixel density', async () => {
    const canvas = await show({ srcSet: (await serveSet()).srcSet, sizes: '200px' }, 'ready');
    await setPixelRatio(2);
    await wait(() => expect([colourOn(canvas), sizeOf(canvas)]).toEqual(['blue', [200, 20]]));
  });
});
