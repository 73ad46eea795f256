// A player that comes from `usePlayer` or `createPlayer`, and the views that it is given to.
import { act } from '@testing-library/react';
import { Activity, StrictMode, useState } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, usePlayer } from '../../src/index.ts';
import { createPlayer, memoryUsage, releaseMemory } from '../../src/player/index.ts';
import { Page } from '../../src/player/page/page.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { mount, serveColour } from '../support/render.tsx';
import { requestsOf, serve } from '../support/served.ts';
import { animationFrames, untilStatus, wait } from '../support/view.ts';

const CALLS = {
  load: (player) => player.load(),
  file: (player) => player.file(),
  snapshot: (player) => player.snapshot(),
  thumbnail: (player) => player.thumbnail(1),
};

/** A component with a player of its own, which `owner.player` then holds. */
async function createOwner() {
  const file = await serve(countingGif({ delay: 20 }));
  const owner = { file, onFrameChange: vi.fn() };
  owner.Owner = function Owner() {
    owner.player = usePlayer(file.url, { onFrameChange: owner.onFrameChange });
    return <AnimatedImageView player={owner.player} alt="" />;
  };
  return owner;
}

async function expectGone({ player, onFrameChange }) {
  onFrameChange.mockClear();
  await animationFrames(5);
  releaseMemory();
  await wait(() => expect(memoryUsage().used).toBe(0));
  expect(player.getState()).toMatchObject({ status: 'idle', playing: false });
  expect(onFrameChange).not.toHaveBeenCalled();
}

describe.each(Object.keys(CALLS))('%s', (name) => {
  test.each([0, 2])('settles and revives nothing, %i frames after unmounting', async (frames) => {
    const owner = await createOwner();
    const { container, unmount } = mount(<owner.Owner />, { wrapper: StrictMode });
    await untilStatus(container, 'ready');
    unmount();
    if (frames) await animationFrames(frames);
    const call = CALLS[name](owner.player);
    if (frames) await expect(call).rejects.toMatchObject({ name: 'AbortError' });
    else await Promise.allSettled([call]);
    await expectGone(owner);
    expect(await requestsOf(owner.file)).toBe(1);
  });

  test('works while Activity hides the component, which plays only while it is shown', async () => {
    const owner = await createOwner();
    const page = (mode) => (
      <Activity mode={mode}>
        <owner.Owner />
      </Activity>
    );
    const { rerender } = mount(null);
    await act(async () => rerender(page('hidden')));
    await CALLS[name](owner.player);
    await animationFrames(5);
    expect(owner.player.getState()).toMatchObject({ status: 'ready', frame: 0 });
    rerender(page('visible'));
    await wait(() => expect(owner.onFrameChange).toHaveBeenCalled());
    await act(async () => rerender(page('hidden')));
    await CALLS[name](owner.player);
    rerender(null);
    await expectGone(owner);
  });
});

test('a view does not revive a player whose component has gone', async () => {
  const owner = await createOwner();
  const { container, rerender } = mount(<owner.Owner />);
  await untilStatus(container, 'ready');
  rerender(null);
  await animationFrames(1);
  rerender(<AnimatedImageView player={owner.player} alt="" />);
  await expectGone(owner);
});

function useCreatedPlayer(src, options) {
  const [player] = useState(() => createPlayer(src, options));
  onTestFinished(player.destroy);
  return player;
}

describe.each([
  ['a view', 'usePlayer', AnimatedImageView, usePlayer],
  ['a player', 'usePlayer', AnimatedImagePlayer, usePlayer],
  ['a view', 'createPlayer', AnimatedImageView, useCreatedPlayer],
  ['a player', 'createPlayer', AnimatedImagePlayer, useCreatedPlayer],
])('loading on %s of %s', (_, __, View, useSomePlayer) => {
  let player;
  function Page({ src, options, views }) {
    player = useSomePlayer(src, options);
    return views.map((props, key) => <View key={key} player={player} alt="" width={8} height={8} {...props} />);
  }
  const lazyAt = (top) => ({ loading: 'lazy', style: { position: 'fixed', top } });

  async function expectNoRequest(...files) {
    await animationFrames(5);
    expect(player.getState().status).toBe('idle');
    for (const file of files) expect(await requestsOf(file)).toBe(0);
  }

  test("'lazy' holds the file and the poster back until it is near", async () => {
    const [file, poster] = [await serveColour('red'), await serveColour('green')];
    const page = (top) => <Page src={file.url} views={[{ ...lazyAt(top), poster: poster.url }]} />;
    expect(renderToString(page(9000))).not.toContain('background-image');
    const { container, rerender } = mount(page(9000), { wrapper: StrictMode });
    await expectNoRequest(file, poster);
    rerender(page(0));
    await untilStatus(container, 'ready');
  });

  test.each([
    [{ autoPlay: false }, {}],
    [{}, { playOnHover: true, style: { position: 'fixed', top: 9000 } }],
  ])("'on-play' waits for play, with the options %j", async (options, props) => {
    const file = await serveColour('red');
    const { container } = mount(<Page src={file.url} options={options} views={[{ loading: 'on-play', ...props }]} />);
    await expectNoRequest(file);
    player.play();
    await untilStatus(container, 'ready');
  });

  test('a lazy view that goes starts no download, and an eager one that comes does', async () => {
    const file = await serveColour('red');
    const { container, rerender } = mount(<Page src={file.url} views={[lazyAt(9000)]} />);
    rerender(<Page src={file.url} views={[]} />);
    await expectNoRequest(file);
    rerender(<Page src={file.url} views={[lazyAt(9000), { style: lazyAt(9000).style }]} />);
    await untilStatus(container, 'ready');
  });
});

test('a bad prop beside player is an error of that view alone', async () => {
  const onError = vi.fn();
  function Page() {
    const player = usePlayer(gif);
    return [{ loading: 'later', onError }, {}].map((props, key) => (
      <AnimatedImageView key={key} player={player} alt="" {...props} />
    ));
  }
  const gif = countingGif();
  const { container } = mount(<Page />);
  await wait(() => expect([...container.children].map((view) => view.dataset.status)).toEqual(['error', 'ready']));
  expect(onError.mock.lastCall[0].message).toContain('loading must be');
});

test('a view that is given a player starts none of its own, so a player with controls has one', async () => {
  // Each player that runs listens to the page once.
  const subscribe = vi.spyOn(Page.prototype, 'subscribe');
  onTestFinished(() => subscribe.mockRestore());
  const file = await serve(countingGif());
  const { container } = mount(<AnimatedImagePlayer src={file.url} alt="" />);
  await wait(() => expect(container.querySelector('canvas').dataset.status).toBe('ready'));
  expect(subscribe).toHaveBeenCalledOnce();
});
