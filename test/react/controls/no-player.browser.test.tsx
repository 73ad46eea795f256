import { screen } from '@testing-library/react';
import { expect, onTestFinished, test } from 'vitest';
import { Filmstrip, PlayButton, Scrubber } from '../../../src/index.ts';
import { createPlayer } from '../../../src/player/index.ts';
import { numberedFrames, point, show } from './support.tsx';

const Controls = ({ player }) =>
  [PlayButton, Scrubber, Filmstrip].map((Control, key) => <Control key={key} player={player} />);
const disabled = () => ['button', 'slider', 'listbox'].map((role) => screen.getByRole(role).ariaDisabled);

test.each([undefined, null, 'cat.gif', {}])(
  'given %j, the controls are disabled until they get a player',
  async (wrong) => {
    const { rerender } = show(<Controls player={wrong} />);
    screen.getByRole('button').click();
    point(screen.getByRole('slider'), 'pointerdown', 0.5);
    expect(disabled()).toEqual(['true', 'true', 'true']);

    const player = createPlayer(numberedFrames(), { autoPlay: false });
    onTestFinished(player.destroy);
    await player.load();
    rerender(<Controls player={player} />);
    await expect.poll(disabled).toEqual([null, null, null]);
    await expect.poll(() => screen.getAllByRole('option').length).toBeGreaterThan(1);
    screen.getByRole('button').click();
    expect(player.getState().playing).toBe(true);
  },
);
