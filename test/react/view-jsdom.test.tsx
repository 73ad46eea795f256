// @vitest-environment jsdom
import { cleanup, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { afterEach, expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, Filmstrip, usePlayer } from '../../src/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';

afterEach(cleanup);
afterEach(() => vi.unstubAllGlobals());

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

test('with no fetch, as under Jest, a view of a URL reports an error and shows its alt text', async () => {
  vi.stubGlobal('fetch', undefined);
  const onError = vi.fn();
  render(<AnimatedImageView src="/cat.gif" alt="A cat" onError={onError} />);
  await screen.findByAltText('A cat', {}, { timeout: 15_000 });
  expect(onError.mock.calls).toMatchObject([[{ code: 'network' }]]);
});
