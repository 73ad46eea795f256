// @vitest-environment jsdom
import { cleanup, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, Filmstrip, usePlayer } from '../../src/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';

afterEach(cleanup);

test('under jsdom the components load, play and pause, with no mock and no complaint', async () => {
  const complaints = vi.spyOn(console, 'error');
  const gif = countingGif({ delay: 20 });
  const onFrameChange = vi.fn();
  const Strip = () => <Filmstrip player={usePlayer(gif)} />;
  render(
    <>
      <AnimatedImageView src={gif} alt="View" onFrameChange={onFrameChange} />
      <AnimatedImagePlayer src={gif} alt="Player" />
      <Strip />
    </>,
  );
  await waitFor(() => expect(onFrameChange).toHaveBeenCalled(), { timeout: 15_000 });
  expect(screen.getByRole('img', { name: 'View' }).dataset.status).toBe('ready');
  fireEvent.click(screen.getByRole('button', { name: 'Pause' }));
  expect(screen.getByRole('img', { name: 'Player' }).dataset.playing).toBeUndefined();
  expect(complaints).not.toHaveBeenCalled();
});
