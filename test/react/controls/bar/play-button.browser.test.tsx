import { screen } from '@testing-library/react';
import { createRef, Profiler } from 'react';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { PlayButton } from '../../../../src/index.ts';
import { evenly, numberedFrames, showPlayer } from '../support.tsx';

const button = () => screen.getByRole('button');
const offer = () => [button().ariaLabel, button().querySelector('svg').dataset.icon, 'playing' in button().dataset];
const PLAY = ['Play', 'play', false];
const PAUSE = ['Pause', 'pause', true];

test('its name and icon offer play when paused or ended, and pause when playing', async () => {
  const { player } = await showPlayer((player) => <PlayButton player={player} />, numberedFrames(evenly(3, 20)));
  expect(offer()).toEqual(PLAY);
  player.play();
  await expect.poll(offer).toEqual(PAUSE);
  player.pause();
  await expect.poll(offer).toEqual(PLAY);

  player.update({ loopCount: 1 });
  player.play();
  await expect.poll(() => player.getState().ended).toBe(true);
  await expect.poll(offer).toEqual(PLAY);
});

test('a new frame does not render it', async () => {
  const onRender = vi.fn();
  const onFrameChange = vi.fn();
  await showPlayer(
    (player) => (
      <Profiler id="button" onRender={onRender}>
        <PlayButton player={player} />
      </Profiler>
    ),
    numberedFrames(evenly(10, 20)),
    { onFrameChange },
  );
  await userEvent.click(button());
  await expect.poll(offer).toEqual(PAUSE);
  onRender.mockClear();
  onFrameChange.mockClear();
  await expect.poll(() => onFrameChange.mock.calls.length).toBeGreaterThan(5);
  expect(onRender).not.toHaveBeenCalled();
});

test('it passes on its ref, class, props and children, and a handler can veto the click', async () => {
  const ref = createRef();
  const { player } = await showPlayer((player) => (
    <PlayButton player={player} ref={ref} id="go" className="mine" onClick={(event) => event.preventDefault()}>
      ▶
    </PlayButton>
  ));
  expect(ref.current).toBe(button());
  expect(button()).toMatchObject({ id: 'go', type: 'button', textContent: '▶' });
  expect(button()).toHaveClass('aik-play-button', 'mine');
  await userEvent.click(button());
  expect(player.getState().playing).toBe(false);
});

test('it is disabled for a still image', async () => {
  const { player } = await showPlayer((player) => <PlayButton player={player} />, numberedFrames([100]));
  expect(button().ariaDisabled).toBe('true');
  button().click();
  expect(player.getState().playing).toBe(false);
});
