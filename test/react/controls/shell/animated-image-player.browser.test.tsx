import { screen } from '@testing-library/react';
import { createRef, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { AnimatedImagePlayer } from '../../../../src/index.ts';
import heart from '../../../../stories/art/heart.gif';
import { serve } from '../../../support/served.ts';
import { ALL, button, Example, expectFrame, expectPlaying, expectStatus, focused, FRAMES } from '../player-support.tsx';
import { names, offered, root, serveHeart, showReady } from '../player-support.tsx';
import { evenly, numberedFrames, point, show, violationsIn } from '../support.tsx';

test('the whole player can be worked by keyboard alone', async () => {
  await showReady(
    <>
      <button>Before</button>
      <Example />
      <button>After</button>
    </>,
  );
  const tabTo = async (name) => {
    await userEvent.tab();
    expect(focused()).toBe(name);
  };
  button('Before').focus();

  await tabTo('Play');
  for (const key of [' ', '{Enter}', 'k']) {
    await userEvent.keyboard(key);
    await expectPlaying(true);
    expect(focused()).toBe('Pause');
    await userEvent.keyboard(key);
    await expectPlaying(false);
  }

  await tabTo('Position');
  await userEvent.keyboard('{Home}{ArrowRight}{ArrowRight}');
  await expectFrame(2);
  expect(root()).toHaveTextContent('0.20 / 1.00 s');

  await tabTo('Previous frame');
  await userEvent.keyboard('{Enter}');
  await expectFrame(1);
  await tabTo('Next frame');
  await userEvent.keyboard('  ..,');
  await expectFrame(4);

  await tabTo('Speed');
  await userEvent.keyboard('{ArrowDown}{ArrowDown}');
  expect(document.activeElement).toHaveValue('2');

  await tabTo('Loop');
  expect(button('Loop').ariaPressed).toBe('true');
  await userEvent.keyboard(' k');
  expect(button('Loop').ariaPressed).toBe('false');
  await expectFrame(9);
  await expectPlaying(false);

  await tabTo('Save');
  await tabTo('Enter fullscreen');
  await tabTo('After');
});

test('a click on the picture plays, and a step pauses', async () => {
  await showReady(<Example />);
  await userEvent.click(screen.getByRole('img'));
  await expectPlaying(true);
  await userEvent.click(button('Next frame'));
  await expectPlaying(false);
});

test('after a click on the picture the arrows, Home and End seek, and the page keeps the keys that scroll it', async () => {
  await showReady(<Example src={numberedFrames(evenly(40, 60_000))} autoPlay />);
  await userEvent.click(screen.getByRole('img'));
  for (const [keys, frame] of [
    ['{ArrowRight}{ArrowRight}', 2],
    ['{Shift>}{ArrowRight}{/Shift}{ArrowLeft}', 11],
    ['{End}{ArrowRight}', 39],
    ['{Home}{ArrowUp}{PageUp}{ArrowRight}', 1],
  ]) {
    await userEvent.keyboard(keys);
    await expectFrame(frame);
  }
});

test.each(['group', 'slider'])('on the %s, an arrow pauses and Home does not', async (role) => {
  await showReady(<Example src={numberedFrames(evenly(40, 600_000))} defaultFrame={5} autoPlay />);
  screen.getByRole(role).focus();
  await userEvent.keyboard('{Home}');
  await expectFrame(0);
  await expectPlaying(true);
  await userEvent.keyboard('{ArrowRight}');
  await expectFrame(1);
  await expectPlaying(false);
});

test.each(['group', 'slider'])('on the %s, seeks and steps add up while a frame decodes', async (role) => {
  const source = numberedFrames(evenly(2000));
  await showReady(<Example src={source} defaultFrame={1000} />);
  source.hold();
  screen.getByRole(role).focus();
  await userEvent.keyboard('{Home}.{ArrowRight}');
  source.release();
  await expectFrame(2);
});

test('a file that is no image can be tried again from a server, but not from memory', async () => {
  const text = 'Not a picture at all';
  const { rerender } = show(<Example src={new Blob([text])} />);
  await expectStatus('error');
  expect(screen.getByRole('alert')).toBeVisible();
  expect(names()).toEqual([]);
  rerender(<Example src={(await serve(new TextEncoder().encode(text))).url} />);
  await expect.poll(names).toEqual(['Try again']);
});

test('the frame steps have icons of their own, which are outlines unlike that of play', async () => {
  await showReady(<Example />);
  const paths = ['Previous frame', 'Next frame'].map((name) => button(name).querySelector('path'));
  expect(paths.map((path) => path.getAttribute('fill'))).toEqual(['none', 'none']);
  expect(paths[0].getAttribute('d')).not.toBe(paths[1].getAttribute('d'));
});

test.each([
  [['play'], ['Play']],
  [['scrubber'], ['Position']],
  [['step'], ['Previous frame', 'Next frame']],
  [
    ['speed', 'loop'],
    ['Speed', 'Loop'],
  ],
  [['saveFile', 'saveFrame'], ['Save']],
  [['fullscreen'], ['Enter fullscreen']],
])('hideControls %j leaves out %j', async (hideControls, gone) => {
  await showReady(<Example hideControls={hideControls} />);
  expect(names()).toEqual(ALL.filter((name) => !gone.includes(name)));
});

test('the counter can be left out too, and with every control goes the bar', async () => {
  const { rerender } = await showReady(<Example hideControls={['counter']} />);
  expect([names(), root().querySelector('.aik-counter')]).toEqual([ALL, null]);
  rerender(
    <Example hideControls={['play', 'scrubber', 'counter', 'step', 'speed', 'loop', 'saveFrame', 'fullscreen']} />,
  );
  expect(root().offsetHeight).toBe(360);
});

test('a bare `controls` is the whole bar, and false is the picture alone, deaf to clicks and keys', async () => {
  const onPlayingChange = vi.fn();
  const { rerender } = await showReady(<Example controls />);
  expect([names(), root().dataset.controls]).toEqual([ALL, 'full']);
  rerender(<Example controls={false} onPlayingChange={onPlayingChange} />);
  await userEvent.click(screen.getByRole('img'));
  await userEvent.keyboard('k');
  expect([names(), root().offsetHeight, onPlayingChange.mock.calls]).toEqual([[], 360, []]);
});

test('the speed and loop that the user chose outlast a render of the parent', async () => {
  const { rerender } = await showReady(<Example playbackRate={3} />);
  expect(screen.getByRole('combobox')).toHaveValue('3');
  await userEvent.selectOptions(screen.getByRole('combobox'), '0.5');
  await userEvent.click(button('Loop'));
  rerender(<Example playbackRate={3} onEnd={() => {}} />);
  expect(screen.getByRole('combobox')).toHaveValue('0.5');
  expect(button('Loop').ariaPressed).toBe('false');
});

test('turning the loop off after several plays lets the current one finish', async () => {
  const [onLoop, onEnd] = [vi.fn(), vi.fn()];
  await showReady(
    <Example src={numberedFrames([20, 20, 60_000, 20])} defaultFrame={3} autoPlay {...{ onLoop, onEnd }} />,
  );
  await expectFrame(2);
  expect(onLoop).toHaveBeenCalledOnce();
  await userEvent.click(button('Loop'));
  await new Promise(requestAnimationFrame);
  expect(onEnd).not.toHaveBeenCalled();
  await expectFrame(2);
});

test('its controls work through the controlled props', async () => {
  function Controlled() {
    const [playing, setPlaying] = useState(false);
    const [frame, setFrame] = useState(0);
    return <Example {...{ playing, frame }} onPlayingChange={setPlaying} onFrameChange={setFrame} />;
  }
  await showReady(<Controlled />);
  screen.getByRole('slider').focus();
  await userEvent.keyboard('{ArrowRight}{ArrowRight}{ArrowRight}.');
  await expectFrame(4);
  await userEvent.click(button('Play'));
  await expectPlaying(true);
  point(screen.getByRole('slider'), 'pointerdown', 0.15);
  await expectPlaying(false);
  await expectFrame(1);
  point(screen.getByRole('slider'), 'pointerup', 0.15);
  await expectPlaying(true);
});

test('with a controlled frame, keys pressed while a frame decodes all count', async () => {
  const source = numberedFrames(evenly(2000));
  function Controlled() {
    const [frame, setFrame] = useState(0);
    return <Example src={source} frame={frame} onFrameChange={setFrame} />;
  }
  await showReady(<Controlled />);
  source.hold();
  screen.getByRole('slider').focus();
  await userEvent.keyboard('{End}{ArrowLeft}{ArrowLeft}');
  source.release();
  await expectFrame(1997);
});

/** Without them, the bar wraps as it must. */
const hasContainerQueries = CSS.supports('container-type', 'inline-size');

test.each([
  [640, ALL],
  [560, ALL],
  [559, ALL],
  [300, ALL],
  [240, ALL],
  [200, hasContainerQueries ? ['Play', 'Position'] : ALL],
  [100, ['Play']],
  [24, ['Play']],
])('at %i px it keeps the width of its picture, and its targets fit and are 24 px or more', async (width, expected) => {
  await showReady(
    <Example src={numberedFrames(evenly(10), { width, height: width })} width={undefined} height={undefined} />,
  );
  await expect.poll(names).toEqual(expected);
  const outer = root().getBoundingClientRect();
  expect([outer.width, screen.getByRole('img').offsetHeight]).toEqual([width, width]);
  expect(outer.height === width).toBe(expected.length === 1);
  if (width >= 240 && hasContainerQueries) expect(outer.height - width).toBe(width < 560 ? 72 : 44);
  for (const control of offered()) {
    const box = control.getBoundingClientRect();
    expect(Math.min(box.width, box.height)).toBeGreaterThanOrEqual(24);
    expect(box.left >= outer.left && box.right <= outer.right && box.bottom <= outer.bottom).toBe(true);
  }
});

test('the picture follows a narrow parent, or a width given to the player', async () => {
  const size = () => [screen.getByRole('img').offsetWidth, screen.getByRole('img').offsetHeight];
  const { container, rerender } = await showReady(<Example />);
  container.style.width = '320px';
  expect(size()).toEqual([320, 180]);
  container.style.width = '';
  rerender(<Example style={{ width: 800 }} />);
  expect(size()).toEqual([800, 450]);
});

test('minimal controls are one button over the picture', async () => {
  await showReady(<Example controls="minimal" />);
  expect(names()).toEqual(['Play']);
  expect(root().offsetHeight).toBe(360);
});

test('it shows that it is loading, in the room that it will take', async () => {
  const file = await serveHeart({ holdAt: 4 });
  show(<Example src={file.url} width={320} height={320} />);
  await screen.findByRole('progressbar', { name: 'Loading' });
  const before = root().getBoundingClientRect().toJSON();
  expect(await violationsIn(root())).toEqual([]);
  await file.release();
  await expectStatus('ready');
  expect(screen.queryByRole('progressbar')).toBeNull();
  expect(root().getBoundingClientRect().toJSON()).toEqual(before);
});

test('it shows that play is waiting for a frame', async () => {
  const slow = { ...FRAMES, frame: (index) => (index < 2 ? FRAMES.frame(index) : new Promise(() => {})) };
  await showReady(<Example src={slow} autoPlay />);
  expect(await screen.findByRole('progressbar', { name: 'Buffering' })).toBeInTheDocument();
});

test('a failed load shows a message and the alt text, and can be tried again', async () => {
  const name = crypto.randomUUID();
  const file = await serveHeart({ name, status: 503 });
  show(<Example src={file.url} />);
  await expectStatus('error');
  expect(screen.getByRole('alert')).toHaveTextContent('could not be loaded');
  expect(screen.getByAltText('Frames')).toBeVisible();
  expect(names()).toEqual(['Try again']);
  expect(await violationsIn(root())).toEqual([]);

  await serveHeart({ name });
  await userEvent.click(button('Try again'));
  await expectStatus('ready');
  expect(root()).toHaveFocus();
});

test('a file that only the browser can play gets just the play button', async () => {
  show(<Example src={(await serveHeart()).foreignUrl} />);
  await expectStatus('fallback');
  expect(names()).toEqual(['Play']);
  await userEvent.click(button('Play'));
  await expectPlaying(true);
});

test('a still image gets no controls', async () => {
  await showReady(<Example src={numberedFrames([100])} />);
  expect(names()).toEqual([]);
});

test('with loading on play, the play button starts the download', async () => {
  show(<Example src={(await serveHeart()).url} loading="on-play" />);
  await new Promise(requestAnimationFrame);
  expect(root().dataset.status).toBe('idle');
  await userEvent.click(button('Play'));
  await expectStatus('ready');
  await expectPlaying(true);
});

test('labels can be replaced, and those left out stay English', async () => {
  const labels = {
    play: 'Lire',
    loop: undefined,
    scrubber: 'Curseur',
    position: ({ frame }) => `Image ${frame + 1}`,
    frameCounter: ({ frame, frameCount }) => `${frame + 1} sur ${frameCount}`,
  };
  await showReady(<Example labels={labels} counter="frame" />);
  expect(names()).toEqual(['Lire', 'Curseur', ...ALL.slice(2)]);
  expect(screen.getByRole('slider').ariaValueText).toBe('Image 1');
  expect(root()).toHaveTextContent('1 sur 10');
});

test('its ref, class and unknown props go to the outer element, and variables theme it', async () => {
  const ref = createRef();
  await showReady(
    <AnimatedImagePlayer
      src={FRAMES}
      alt="Frames"
      ref={ref}
      id="hero"
      className="mine"
      style={{ '--aik-accent': 'rgb(1, 2, 3)' }}
    />,
  );
  expect(ref.current).toBe(root());
  expect(root()).toMatchObject({ id: 'hero', className: 'aik-player mine' });
  expect(getComputedStyle(root().querySelector('.aik-scrubber-played')).backgroundColor).toBe('rgb(1, 2, 3)');
});

test('its server markup hydrates without a complaint, and then plays', async () => {
  const complain = vi.spyOn(console, 'error');
  const element = <Example src={heart} autoPlay />;
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(element);
  const canvas = container.querySelector('canvas[role=img]');
  const hydrated = hydrateRoot(container, element, { onRecoverableError: console.error });
  onTestFinished(() => {
    hydrated.unmount();
    container.remove();
    complain.mockRestore();
  });
  await expectStatus('ready');
  await expectPlaying(true);
  expect(screen.getByRole('img')).toBe(canvas);
  expect(complain).not.toHaveBeenCalled();
});
