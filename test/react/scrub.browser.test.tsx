import { Profiler, useRef } from 'react';
import { beforeAll, expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, usePlayer } from '../../src/index.ts';
import { movePointerAway } from '../support/browser.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { serve } from '../support/served.ts';
import { animationFrames, elementOf, untilStatus } from '../support/view.ts';
import { drag, framesOf, pointAt } from '../view/scrub/support.ts';
import { frameOn, show } from './controls/support.tsx';

const source = framesOf(10);
const SIZE = { width: 200, height: 100, style: { width: 200 } };

beforeAll(movePointerAway);

async function untilSlider(container) {
  await untilStatus(container, 'ready');
  await expect.poll(() => elementOf(container).getAttribute('role')).toBe('slider');
  return elementOf(container);
}

test("a target may be a parent's ref, and no frame renders anything", async () => {
  const onRender = vi.fn();
  function Story() {
    const target = useRef(null);
    return (
      <section ref={target} style={{ height: 1000 }}>
        <Profiler id="view" onRender={onRender}>
          <AnimatedImageView src={source} alt="" scrub={{ by: 'scroll', target, range: 'contain' }} />
        </Profiler>
      </section>
    );
  }
  const { container } = show(
    <div style={{ height: 100, overflow: 'auto' }}>
      <Story />
    </div>,
  );
  container.firstChild.scrollTop = 300;
  await expect.poll(() => frameOn(elementOf(container))).toBe(3);
  await animationFrames(2);
  onRender.mockClear();
  container.firstChild.scrollTop = 900;
  await expect.poll(() => frameOn(elementOf(container))).toBe(9);
  expect(onRender).not.toHaveBeenCalled();
});

function WithPlayer(props) {
  return <AnimatedImageView {...props} src={undefined} player={usePlayer(props.src)} />;
}

test.each([AnimatedImageView, AnimatedImagePlayer, WithPlayer])(
  'it does not play by itself, a drag outlasts a render, and it works again after an error (%#)',
  async (Component) => {
    const view = (src = source, alt = 'A shoe') => <Component src={src} alt={alt} {...SIZE} scrub={{ by: 'drag' }} />;
    const { container, rerender } = show(view());
    const canvas = await untilSlider(container);
    expect(canvas.dataset.playing).toBeUndefined();
    const { width } = canvas.getBoundingClientRect();
    pointAt(canvas, 'pointerdown', 0);
    rerender(view(source, 'A boot'));
    pointAt(canvas, 'pointermove', width * 0.3);
    pointAt(canvas, 'pointerup', width * 0.3, { time: 500 });
    await expect.poll(() => frameOn(canvas)).toBe(3);

    rerender(view(countingGif().slice(0, 11)));
    expect((await untilStatus(container, 'error')).getAttribute('role')).toBe(null);
    rerender(view());
    const next = await untilSlider(container);
    drag(next, 0, width * 0.5);
    await expect.poll(() => frameOn(next)).toBe(5);
  },
);

test.each([AnimatedImageView, AnimatedImagePlayer])(
  'a bad option is an error until it is put right (%#)',
  async (Component) => {
    const onError = vi.fn();
    const view = (scrub) => <Component src={source} alt="A shoe" onError={onError} scrub={scrub} />;
    const { container, rerender } = show(view({ by: 'drag', smoothing: -1 }));
    await untilStatus(container, 'error');
    await animationFrames(2);
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: expect.stringContaining('smoothing') })]]);
    rerender(view('drag'));
    await untilSlider(container);
    rerender(view(undefined));
    expect(elementOf(container).getAttribute('role')).toBe('img');
  },
);

test('a hover starts a download that waits for play, and shows its frame once that has come', async () => {
  const file = await serve(countingGif({ count: 10 }));
  const onFrameChange = vi.fn();
  const { container } = show(
    <AnimatedImageView src={file.url} alt="" {...SIZE} scrub="hover" loading="on-play" onFrameChange={onFrameChange} />,
  );
  const canvas = elementOf(container);
  await expect.poll(() => canvas.style.touchAction).toContain('pan-y');
  expect(canvas.dataset.status).toBe('idle');
  pointAt(canvas, 'pointermove', 190);
  await untilStatus(container, 'ready');
  pointAt(canvas, 'pointermove', 50);
  await expect.poll(() => onFrameChange.mock.lastCall).toEqual([2]);
});
