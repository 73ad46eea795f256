import { act } from '@testing-library/react';
import { Activity, Suspense, use, useState } from 'react';
import { createPortal } from 'react-dom';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  AnimatedImagePlayer,
  AnimatedImageView,
  frameSequence,
  spriteSheet,
  usePlayer,
  usePlayerState,
} from '../../src/index.ts';
import { memoryUsage } from '../../src/player/index.ts';
import { click } from '../support/browser.ts';
import { hasIntrinsicSize } from '../support/features.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { expectHeld, expectHeldOutOfSight, untilMoving } from '../support/holding.tsx';
import { addFrame, colourOn, mount, serveColour, sizeOf } from '../support/render.tsx';
import { requestsOf, serve } from '../support/served.ts';
import { countingSource, frameOn } from '../support/stage.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

const gif = countingGif({ delay: 20 });

describe('a change of source', () => {
  const WAITING = { src: '/never.gif', loading: 'on-play', autoPlay: false };

  test.each([{ src: undefined }, { src: null }, { src: '' }, WAITING])('to %o clears the picture', async (props) => {
    const { container, rerender } = mount(<AnimatedImageView src={(await serveColour('red')).url} alt="" />);
    const canvas = await untilStatus(container, 'ready');
    expect(colourOn(canvas)).toBe('red');
    rerender(<AnimatedImageView {...props} alt="" />);
    expect([colourOn(canvas), canvas.dataset.status]).toEqual(['clear', 'idle']);
    if (hasIntrinsicSize) expect(sizeOf(canvas)).toEqual([0, 0]);
  });

  test.each([AnimatedImageView, AnimatedImagePlayer])('shows the new poster, not the old picture', async (View) => {
    const [red, green] = [await serveColour('red'), await serveColour('green')];
    const blue = await serveColour('blue', { holdAt: 0 });
    const { container, rerender } = mount(<View src={red.url} alt="" />);
    const canvas = await untilStatus(container, 'ready');
    rerender(<View src={blue.url} poster={green.url} alt="" />);
    expect(colourOn(canvas)).not.toBe('red');
    await wait(() => expect(colourOn(canvas)).toBe('green'));
    await blue.release();
    await wait(() => expect(colourOn(canvas)).toBe('blue'));
  });

  test('makes a reused on-play row wait for its own play', async () => {
    const [red, blue] = [await serveColour('red'), await serveColour('blue')];
    const row = ({ url }) => <AnimatedImagePlayer {...WAITING} src={url} alt="" width={200} height={50} />;
    const { container, rerender, getByRole } = mount(row(red));
    await click(getByRole('button', { name: 'Play' }));
    await untilStatus(container, 'ready');
    rerender(row(blue));
    await animationFrames(5);
    expect(await requestsOf(blue)).toBe(0);
    await click(getByRole('button', { name: 'Play' }));
    await wait(() => expect(colourOn(elementOf(container))).toBe('blue'));
  });

  test('keeps the picture of a lazy view in sight, and loads nothing for one that has moved away', async () => {
    const [red, green] = [await serveColour('red'), await serveColour('green')];
    const blue = await serveColour('blue', { holdAt: 0 });
    const view = ({ url }, top) => (
      <AnimatedImageView src={url} alt="" loading="lazy" style={{ position: 'fixed', top }} />
    );
    const { container, rerender } = mount(view(red, 0));
    const canvas = await untilStatus(container, 'ready');
    rerender(view(blue, 0));
    expect(colourOn(canvas)).toBe('red');
    await blue.release();
    rerender(view(blue, 9000));
    await untilStatus(container, 'ready');
    await animationFrames(5);
    rerender(view(green, 9000));
    await animationFrames(5);
    expect([await requestsOf(green), colourOn(canvas)]).toEqual([0, 'clear']);
  });
});

describe('coming back', () => {
  test.each(['eager', 'lazy'])('an %s view that is mounted again has its size and picture at once', async (loading) => {
    // Too long to be cached whole, so that its first frame has gone by then.
    const file = await serve(countingGif({ count: 200, delay: 20, width: 30 }));
    const view = <AnimatedImageView src={file.url} alt="" loading={loading} maxBufferBytes={4000} />;
    const { container, rerender } = mount(view);
    await wait(() => expect(frameOn(elementOf(container))).toBeGreaterThan(10));
    rerender(null);
    await new Promise((resolve) => setTimeout(resolve, 300));
    rerender(view);
    const canvas = elementOf(container);
    expect([frameOn(canvas), sizeOf(canvas), await requestsOf(file)]).toEqual([0, [30, 8], 1]);
  });

  test("memory returns to 0, but the URL's size is known from the first render", async () => {
    const { url } = await serveColour('red', { width: 30 });
    const { container, rerender } = mount(<AnimatedImageView src={url} alt="" />);
    await untilStatus(container, 'ready');
    rerender(null);
    await wait(() => expect(memoryUsage().used).toBe(0));
    let measured;
    const measure = (row) => void (measured ??= sizeOf(row.firstChild));
    rerender(
      <div ref={measure}>
        <AnimatedImageView src={url} alt="" loading="on-play" autoPlay={false} />
      </div>,
    );
    expect(measured).toEqual([30, 8]);
  });

  test.each(['no-store', 'no-cache', 'reload'])('with the cache mode %s, it asks the server again', async (cache) => {
    const name = crypto.randomUUID();
    const view = <AnimatedImageView src={(await serveColour('red', { name })).url} alt="" fetchOptions={{ cache }} />;
    const { container, rerender } = mount(view);
    await untilStatus(container, 'ready');
    rerender(null);
    await serveColour('blue', { name });
    rerender(view);
    expect(colourOn(await untilStatus(container, 'ready'))).toBe('blue');
  });

  test("a caller's own frames are not asked for after the view has gone", async () => {
    const source = countingSource({ count: 200, delay: 20 });
    const { container, rerender } = mount(<AnimatedImageView src={source} alt="" maxBufferBytes={200} />);
    await wait(() => expect(frameOn(elementOf(container))).toBeGreaterThan(5));
    rerender(null);
    await Promise.resolve();
    await Promise.resolve();
    expect(memoryUsage().used).toBe(0);
  });

  const never = new Promise(() => {});
  const Waits = () => use(never);
  const HIDERS = {
    Suspense: ({ hidden, children }) => (
      <Suspense>
        {children}
        {hidden && <Waits />}
      </Suspense>
    ),
    Activity: ({ hidden, children }) => <Activity mode={hidden ? 'hidden' : 'visible'}>{children}</Activity>,
  };

  test.each(Object.keys(HIDERS))(
    'a view that %s hides keeps its file and its place, until it is unmounted',
    async (name) => {
      const Hider = HIDERS[name];
      const [file, other] = [await serve(gif), await serveColour('red', { width: 100 })];
      const [onFrameChange, onLoad] = [vi.fn(), vi.fn()];
      const page = (hidden, extra) => (
        <>
          <Hider hidden={hidden}>
            <AnimatedImageView src={file.url} alt="" onFrameChange={onFrameChange} onLoad={onLoad} />
          </Hider>
          {extra}
        </>
      );
      const { container, rerender } = mount(page(false, <AnimatedImageView src={other.url} alt="" />));
      await wait(() => expect(container.querySelectorAll('[data-status=ready]').length).toBe(2));
      const canvas = elementOf(container);
      await untilMoving(onFrameChange);
      await act(async () => rerender(page(true)));
      const frame = frameOn(canvas);
      // The other view was unmounted at the same time. Once its source has closed, this one would have too.
      await wait(() => expect(memoryUsage().used).toBe(8 * 8 * 4));
      rerender(page(false));
      expect([canvas.dataset.status, frameOn(canvas)]).toEqual(['ready', frame]);
      await untilMoving(onFrameChange);
      expect([await requestsOf(file), onLoad.mock.calls.length]).toEqual([1, 1]);
      await act(async () => rerender(page(true)));
      rerender(null);
      await wait(() => expect(memoryUsage().used).toBe(0));
    },
  );
});

describe('out of sight', () => {
  const pane = (gap, content) => (
    <div style={{ height: 100, overflow: 'auto' }}>
      <div style={{ height: 100 + gap }} />
      {content}
    </div>
  );
  const PLACES = {
    'a pane': async (gap, view) => pane(gap, view),
    'a pane in a pane': async (gap, view) => pane(0, pane(gap, view)),
    'a frame': async (gap, view) =>
      createPortal(<div style={{ paddingTop: 200 + gap }}>{view}</div>, (await addFrame()).contentDocument.body),
  };

  test.each(Object.keys(PLACES))('below the edge of %s, a lazy view loads only if it is near', async (name) => {
    const [near, far, nearPoster, farPoster] = await Promise.all([1, 2, 3, 4].map(() => serveColour('red')));
    const view = (file, poster) => (
      <AnimatedImageView src={file.url} poster={poster.url} alt="" loading="lazy" width={8} height={8} />
    );
    mount(await PLACES[name](3000, view(far, farPoster)));
    mount(await PLACES[name](50, view(near, nearPoster)));
    await wait(async () => expect(await Promise.all([near, nearPoster].map(requestsOf))).toEqual([1, 1]));
    expect(await Promise.all([far, farPoster].map(requestsOf))).toEqual([0, 0]);
  });

  test.each([{ visibility: 'hidden' }, { opacity: 0 }, { display: 'none' }])(
    'under %o it holds still',
    async (style) => {
      const onFrameChange = vi.fn();
      const page = (parentStyle) => (
        <div style={parentStyle}>
          <AnimatedImageView src={gif} alt="" onFrameChange={onFrameChange} />
        </div>
      );
      const { container, rerender } = mount(page({}));
      await untilMoving(onFrameChange);
      rerender(page(style));
      await expectHeldOutOfSight(elementOf(container), onFrameChange);
      rerender(page({}));
      await untilMoving(onFrameChange);
    },
  );
});

describe('in another document', () => {
  /** As when our own window is minimised: it is hidden, and has no animation frames. */
  function hideOwnWindow() {
    Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
    const frames = vi.spyOn(window, 'requestAnimationFrame').mockImplementation(() => 0);
    onTestFinished(() => {
      frames.mockRestore();
      delete document.visibilityState;
      document.dispatchEvent(new Event('visibilitychange'));
    });
  }

  function openPopup() {
    const popup = window.open('', '', 'width=300,height=300');
    onTestFinished(() => popup.close());
    // Firefox replaces a popup's first document unless it is written to.
    popup.document.write('<!doctype html><body>');
    popup.document.close();
    return popup;
  }

  test('a view in a popup plays on while its opener is hidden', async () => {
    const onFrameChange = vi.fn();
    mount(
      createPortal(<AnimatedImageView src={gif} alt="" onFrameChange={onFrameChange} />, openPopup().document.body),
    );
    await untilMoving(onFrameChange);
    hideOwnWindow();
    await untilMoving(onFrameChange);
  });

  test('so does one that is moved there, as into picture-in-picture, and it keeps its size', async () => {
    const onFrameChange = vi.fn();
    const { container } = mount(
      <AnimatedImageView src={gif} alt="" width={40} height={20} onFrameChange={onFrameChange} />,
    );
    await untilMoving(onFrameChange);
    openPopup().document.body.append(container);
    await wait(() => expect(sizeOf(elementOf(container))).toEqual([40, 20]));
    hideOwnWindow();
    await untilMoving(onFrameChange);
  });

  test("a view in a frame holds still out of that frame's sight", async () => {
    const { body } = (await addFrame()).contentDocument;
    const onFrameChange = vi.fn();
    const view = (marginTop) =>
      createPortal(<AnimatedImageView src={gif} alt="" style={{ marginTop }} onFrameChange={onFrameChange} />, body);
    const { rerender } = mount(view(0));
    await untilMoving(onFrameChange);
    rerender(view(900));
    await expectHeldOutOfSight(elementOf(body), onFrameChange);
    rerender(view(0));
    await untilMoving(onFrameChange);
  });

  const ROOTS = {
    'a frame': async () => (await addFrame()).contentDocument.body,
    'a shadow root': async () => mount(<div />).container.firstChild.attachShadow({ mode: 'closed' }),
  };

  test.each(Object.keys(ROOTS))('pauseWhen hears scrolling in %s', async (name) => {
    const root = await ROOTS[name]();
    const onFrameChange = vi.fn();
    const view = <AnimatedImageView src={gif} alt="" pauseWhen={['scrolling']} onFrameChange={onFrameChange} />;
    mount(createPortal(<div>{view}</div>, root));
    await untilMoving(onFrameChange);
    const scroll = () => root.querySelector('div').dispatchEvent(new Event('scroll'));
    scroll();
    const timer = setInterval(scroll, 10);
    await expectHeld(elementOf(root), onFrameChange).finally(() => clearInterval(timer));
    await untilMoving(onFrameChange);
  });
});

describe('a bad prop', () => {
  test.each([
    [{ segment: [5, 2] }, /segment/],
    [{ playbackRate: -1 }, /playbackRate/],
    [{ src: 7 }, /A source is/],
    [{ fetchOptions: { headers: { 'no good': '1' } } }, /./],
    [{ player: {} }, /usePlayer/],
    [{ flashGuard: 'false' }, /flashGuard must be true or false, not "false"/],
    [{ playing: 'false' }, /playing/],
    [{ priority: 1 }, /priority/],
    [{ frame: '3' }, /frame/],
    [{ playOnHover: 'false' }, /playOnHover/],
    [{ poster: 7 }, /poster/],
    [{ srcSet: ['a.gif'] }, /srcSet/],
    [{ crossOrigin: true }, /crossOrigin/],
    [{ crossOrigin: '', fetchOptions: 'omit' }, /fetchOptions/],
    [{ controls: 'false' }, /controls/],
    [{ inline: 'false' }, /inline/],
    [{ counter: 'frames' }, /counter/],
    [{ hideControls: 'speed' }, /hideControls/],
    [{ labels: { position: 'Frame' } }, /position must be a function/],
    [{ labels: { error: {} } }, /error must be a string/],
  ])('%o gives the error status, at the first render or a later one, until it is mended', async (bad, message) => {
    const onError = vi.fn();
    const view = (props) => (
      <AnimatedImagePlayer src={gif} alt="Count" onError={(error) => onError(error)} {...props} />
    );
    const { container, rerender } = mount(view(bad));
    for (const round of [1, 2]) {
      rerender(view(bad));
      await untilStatus(container, 'error');
      expect(onError).toHaveBeenCalledTimes(round);
      expect(onError.mock.lastCall[0].message).toMatch(message);
      rerender(view({}));
      await untilStatus(container, 'ready');
    }
  });

  test.each([
    [() => spriteSheet(null), /exactly one of/],
    [() => spriteSheet({ image: undefined, columns: 4 }), /image must be/],
    [() => frameSequence(null, null), /a list of images/],
  ])('in a source that is written inline gives the error status (%#)', async (makeSource, message) => {
    function Inline() {
      const [error, setError] = useState();
      return <AnimatedImageView src={makeSource()} alt={error?.message ?? ''} onError={setError} />;
    }
    const image = await untilStatus(mount(<Inline />).container, 'error');
    await wait(() => expect(image.alt).toMatch(message));
  });

  test('of usePlayer is its state, and does not make it render for ever', async () => {
    let player;
    function Own() {
      player = usePlayer(gif, { segment: [5, 2], onEnd() {} });
      return <output>{usePlayerState(player).error?.name}</output>;
    }
    const { container } = mount(<Own />);
    await wait(() => expect(container.textContent).toBe('RangeError'));
    player.update({ loopCount: 1 });
    expect(player.getState().status).toBe('error');
  });

  test('null is no bad prop', async () => {
    const nulls = { segment: null, pauseWhen: null, frame: null, playing: null, fetchOptions: null, srcSet: null };
    const { container } = mount(<AnimatedImageView src={gif} alt="" {...nulls} />);
    expect((await untilStatus(container, 'ready')).dataset.playing).toBe('');
  });
});

test("a bundler's object is a source whose size is known at once, and which compares by value", async () => {
  const file = await serveColour('red', { width: 30, height: 10, holdAt: 0 });
  const view = () => <AnimatedImageView src={{ src: file.url, width: 30, height: 10, blurWidth: 8 }} alt="" />;
  const { container, rerender } = mount(view());
  expect(sizeOf(elementOf(container))).toEqual([30, 10]);
  rerender(view());
  await file.release();
  expect([colourOn(await untilStatus(container, 'ready')), await requestsOf(file)]).toEqual(['red', 1]);
});
