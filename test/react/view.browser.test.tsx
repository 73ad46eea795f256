import { act, render } from '@testing-library/react';
import { createRef, Profiler, StrictMode, useEffect, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { AnimatedImagePlayer, AnimatedImageView, usePlayer, usePlayerState } from '../../src/index.ts';
import { memoryUsage } from '../../src/player/index.ts';
import { buildGif, countingGif } from '../support/fixtures/gif.ts';
import { expectHeldOutOfSight, untilMoving } from '../support/holding.tsx';
import { unmountAll } from '../support/render.tsx';
import { serve } from '../support/served.ts';
import { frameOn, pixelsOf, trackBitmaps } from '../support/stage.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

const gif = countingGif({ delay: 20 });
const { open, made, workers } = trackBitmaps();

beforeEach(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));
afterEach(unmountAll);

describe('the element', () => {
  test('is one canvas with its name, status and the props that it does not know', async () => {
    const ref = createRef();
    const { container } = render(<AnimatedImageView src={gif} alt="<b>Count</b>" id="mine" loopCount={0} ref={ref} />);
    const canvas = await untilStatus(container, 'ready');
    expect([container.children.length, canvas.tagName, ref.current]).toEqual([1, 'CANVAS', canvas]);
    expect(Object.fromEntries([...canvas.attributes].map(({ name, value }) => [name, value]))).toEqual({
      role: 'img',
      'aria-label': '<b>Count</b>',
      id: 'mine',
      'data-status': 'ready',
      'data-playing': '',
      style: expect.any(String),
      width: '8',
      height: '8',
    });
  });

  test('is hidden from screen readers when alt is empty', () => {
    expect(elementOf(render(<AnimatedImageView src={gif} alt="" />).container).ariaHidden).toBe('true');
  });

  test('gives way to an <img> with the alt text on an error, and comes back with a good source', async () => {
    const ref = createRef();
    const onError = vi.fn();
    const view = (src) => <AnimatedImageView src={src} alt="A lost cat" ref={ref} onError={onError} />;
    const { container, rerender } = render(view((await serve(gif, { status: 404 })).url));
    const image = await untilStatus(container, 'error');
    expect([image.tagName, image.alt, ref.current]).toEqual(['IMG', 'A lost cat', image]);
    expect(image.offsetWidth).toBeGreaterThan(30);
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ code: 'network' })]]);
    rerender(view(gif));
    expect((await untilStatus(container, 'ready')).tagName).toBe('CANVAS');
  });

  test("is the browser's <img> while a URL without CORS headers plays, and its first frame while paused", async () => {
    const { foreignUrl } = await serve(gif, { type: 'image/gif' });
    const view = (playing) => <AnimatedImageView src={foreignUrl} alt="Far" playing={playing} />;
    const { container, rerender } = render(view(true));
    await wait(() => expect(container.querySelector('img[data-status=fallback]')?.naturalWidth).toBe(8));
    rerender(view(false));
    const canvas = elementOf(container);
    expect([canvas.tagName, canvas.dataset.status, canvas.offsetWidth]).toEqual(['CANVAS', 'fallback', 8]);
    // Only a canvas that the foreign picture was drawn on refuses to be read.
    expect(() => frameOn(canvas)).toThrow(/tainted|insecure/i);
  });

  test('reports a network error when the <img> fails too', async () => {
    const onError = vi.fn();
    const { foreignUrl } = await serve(gif.slice(0, 3), { status: 404 });
    await untilStatus(render(<AnimatedImageView src={foreignUrl} alt="Far" onError={onError} />).container, 'error');
    expect(onError.mock.calls[0][0].code).toBe('network');
  });

  test('hydrates without a mismatch, and does not move when its size is given', async () => {
    const file = await serve(gif, { holdAt: 0 });
    const page = (
      <>
        <AnimatedImageView src={file.url} srcSet={`${file.url} 1x`} alt="View" width={80} height={40} />
        <AnimatedImagePlayer src={file.url} alt="Player" />
      </>
    );
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(page);
    const canvas = elementOf(container);
    const sizes = [[canvas.offsetWidth, canvas.offsetHeight]];
    const complaints = vi.spyOn(console, 'error');
    const root = hydrateRoot(container, page, { onRecoverableError: console.error });
    await file.release();
    expect(await untilStatus(container, 'ready')).toBe(canvas);
    sizes.push([canvas.offsetWidth, canvas.offsetHeight]);
    expect(sizes.flat()).toEqual([80, 40, 80, 40]);
    expect(complaints).not.toHaveBeenCalled();
    complaints.mockRestore();
    root.unmount();
    container.remove();
  });
});

describe('in React', () => {
  test('under StrictMode there is one download and one canvas, and a pause holds', async () => {
    const file = await serve(gif);
    const loads = [];
    let player;
    function Own() {
      const own = (player = usePlayer(file.url));
      useEffect(() => void loads.push(own.load()), [own]);
      return <AnimatedImageView player={player} alt="Count" />;
    }
    const { container } = render(<Own />, { wrapper: StrictMode });
    await Promise.all(loads);
    const canvas = await untilStatus(container, 'ready');
    await wait(() => expect(frameOn(canvas)).toBeGreaterThan(0));
    act(() => player.pause());
    const held = pixelsOf(canvas);
    await animationFrames(10);
    expect(pixelsOf(canvas)).toEqual(held);
    expect([container.children.length, canvas.dataset.playing, (await file.stats()).requests]).toEqual([
      1,
      undefined,
      1,
    ]);
  });

  test('playing renders only what subscribes to the frame', async () => {
    const [onRender, frames] = [vi.fn(), new Set()];
    const Counter = ({ player }) => void frames.add(usePlayerState(player, ({ frame }) => ({ frame })).frame);
    function Own() {
      const player = usePlayer(gif);
      return (
        <>
          <Profiler id="view" onRender={onRender}>
            <AnimatedImageView player={player} alt="Count" />
          </Profiler>
          <Counter player={player} />
        </>
      );
    }
    await untilStatus(render(<Own />).container, 'ready');
    onRender.mockClear();
    await wait(() => expect(frames.size).toBeGreaterThan(5));
    expect(onRender).not.toHaveBeenCalled();
  });

  test('a change of src keeps the old picture until the new one is ready', async () => {
    const blue = await serve(buildGif({ width: 16, height: 16, frames: [{ fill: 2 }, { fill: 2 }] }), { holdAt: 0 });
    const red = buildGif({ width: 8, height: 8, frames: [{}, {}] });
    const { container, rerender } = render(<AnimatedImageView src={red} alt="Colour" />);
    const canvas = await untilStatus(container, 'ready');
    rerender(<AnimatedImageView src={blue.url} alt="Colour" />);
    const looks = new Set();
    for (let frame = 0; frame < 5 || canvas.dataset.status !== 'ready'; frame++) {
      if (frame === 4) void blue.release();
      looks.add([...pixelsOf(canvas).slice(0, 4), canvas.offsetWidth].join());
      await animationFrames(1);
    }
    looks.add([...pixelsOf(canvas).slice(0, 4), canvas.offsetWidth].join());
    expect([...looks]).toEqual(['255,0,0,255,8', '0,0,255,255,16']);
  });

  test('thirty views of one URL share one download and one cache', async () => {
    const file = await serve(gif);
    const onLoop = vi.fn();
    render(
      Array.from({ length: 30 }, (_, key) => <AnimatedImageView key={key} src={file.url} alt="" onLoop={onLoop} />),
    );
    await wait(() => expect(onLoop.mock.calls.length).toBeGreaterThanOrEqual(30));
    expect([(await file.stats()).requests, memoryUsage().used]).toEqual([1, 10 * 8 * 8 * 4]);
  });

  test('a hundred rounds of mounting leave no memory, bitmap, worker or animation frame behind', async () => {
    const gifs = Array.from({ length: 5 }, (_, tint) => countingGif({ delay: 20, tint }));
    for (let round = 0; round < 100; round++) {
      await Promise.all(
        gifs.map((src) => new Promise((onLoad) => render(<AnimatedImageView src={src} alt="" onLoad={onLoad} />))),
      );
      expect(workers.size).toBeLessThanOrEqual(3);
      await unmountAll();
      await new Promise((resolve) => setTimeout(resolve));
    }
    const requestFrame = vi.spyOn(window, 'requestAnimationFrame');
    await wait(() => expect([memoryUsage().used, open(), workers.size]).toEqual([0, 0, 0]));
    // A first picture is no bitmap, but those that follow it are.
    expect(made()).toBeGreaterThan(0);
    expect(requestFrame).not.toHaveBeenCalled();
    requestFrame.mockRestore();
  }, 60_000);

  test('a controlled frame follows its echo round the loop', async () => {
    const shown = [];
    function Own() {
      const [frame, setFrame] = useState(7);
      const echo = (next) => {
        shown.push(next);
        setFrame(next);
      };
      return <AnimatedImageView src={gif} alt="" frame={frame} onFrameChange={echo} skipFrames={false} />;
    }
    render(<Own />);
    await wait(() => expect([...new Set(shown)].slice(0, 5)).toEqual([8, 9, 0, 1, 2]));
  });
});

describe('in a page', () => {
  test('a poster shows, at its own size, until play starts the download', async () => {
    const [file, poster] = [await serve(gif), await serve(buildGif({ width: 6, frames: [{}] }), { type: 'image/gif' })];
    const view = (playing) => (
      <AnimatedImageView src={file.url} poster={poster.url} loading="on-play" playing={playing} alt="" />
    );
    const { container, rerender } = render(view(false));
    const canvas = elementOf(container);
    await wait(() => expect([frameOn(canvas), canvas.offsetWidth]).toEqual([255, 6]));
    expect([canvas.dataset.status, (await file.stats()).requests]).toEqual(['idle', 0]);
    rerender(view(true));
    await untilStatus(container, 'ready');
    expect(canvas.offsetWidth).toBe(8);
  });

  test('a lazy view loads when it comes near, and holds still when it leaves', async () => {
    const file = await serve(gif);
    const onFrameChange = vi.fn();
    const view = (top) => (
      <AnimatedImageView
        src={file.url}
        loading="lazy"
        alt=""
        onFrameChange={onFrameChange}
        style={{ position: 'fixed', top }}
      />
    );
    const { container, rerender } = render(view(9000));
    await animationFrames(5);
    expect((await file.stats()).requests).toBe(0);
    rerender(view(0));
    // WebKit looks for intersections only when it draws, and an empty box that moves gives it nothing to draw.
    await animationFrames(1);
    await untilMoving(onFrameChange);
    rerender(view(9000));
    await expectHeldOutOfSight(elementOf(container), onFrameChange);
    rerender(view(0));
    await untilMoving(onFrameChange);
  });

  test('playOnHover plays under the pointer and with the focus', async () => {
    const { container, getByText } = render(
      <>
        <button>Before</button>
        <AnimatedImageView src={gif} alt="Count" playOnHover width={50} height={50} />
      </>,
    );
    await userEvent.click(getByText('Before'));
    const canvas = await untilStatus(container, 'ready');
    const expectPlaying = (playing) => wait(() => expect('playing' in canvas.dataset).toBe(playing));
    await expectPlaying(false);
    await userEvent.hover(canvas);
    await expectPlaying(true);
    await userEvent.click(getByText('Before'));
    await expectPlaying(false);
    await userEvent.tab();
    await expectPlaying(true);
    canvas.blur();
    await expectPlaying(false);
  });

  test('srcSet lays a dense file out at its CSS size', async () => {
    const { url } = await serve(gif);
    const canvas = await untilStatus(render(<AnimatedImageView srcSet={`${url} 2x`} alt="" />).container, 'ready');
    expect(canvas.offsetWidth).toBe(4);
  });

  test.each([
    ['blurred', () => dispatchEvent(new Event('blur')), () => dispatchEvent(new Event('focus'))],
    [
      'hidden',
      () => {
        Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      },
      () => {
        delete document.visibilityState;
        document.dispatchEvent(new Event('visibilitychange'));
      },
    ],
    ['scrolling', () => document.body.dispatchEvent(new Event('scroll')), () => {}],
  ])("pauseWhen follows the document's %s state", async (reason, begin, end) => {
    const onFrameChange = vi.fn();
    const { container } = render(
      <AnimatedImageView src={gif} alt="" pauseWhen={[reason]} onFrameChange={onFrameChange} />,
    );
    await untilStatus(container, 'ready');
    begin();
    onFrameChange.mockClear();
    for (let frame = 0; frame < 6; frame++) await animationFrames(1).then(begin);
    expect(onFrameChange).not.toHaveBeenCalled();
    end();
    await wait(() => expect(onFrameChange).toHaveBeenCalled());
  });
});
