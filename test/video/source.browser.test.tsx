import { render } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImageView } from '../../src/index.ts';
import { openVideo, video } from '../../src/video/index.ts';

function show(makeSource, onError) {
  const view = () => <AnimatedImageView src={video(makeSource())} alt="" onError={onError} />;
  const { container, rerender, unmount } = render(view());
  onTestFinished(unmount);
  return { status: () => container.querySelector('[data-status]').dataset.status, again: () => rerender(view()) };
}

test('a source is plain data', () => {
  expect(structuredClone(video(new URL('https://example.org/a.mp4')))).toEqual(video('https://example.org/a.mp4'));
});

test.each([null, undefined, ''])('%j is no source, and no file for openVideo', async (nothing) => {
  expect(video(nothing)).toBeUndefined();
  expect(show(() => nothing, undefined).status()).toBe('idle');
  await expect(openVideo(nothing)).rejects.toThrow(/must be a URL, a Blob or bytes/);
});

test.each([
  ['5', () => 5],
  ['5', () => 5n],
  ['false', () => false],
  ['this Object', () => ({})],
  ['this Promise', async () => 'a.mp4'],
  ['this Function', () => () => 'a.mp4'],
])('%s gives the status error, once, though each render makes it anew', async (name, make) => {
  const message = `A video must be a URL, a Blob or bytes, not ${name}.`;
  const onError = vi.fn();
  const { status, again } = show(make, onError);
  await expect.poll(status).toBe('error');
  again();
  expect([status(), onError.mock.calls]).toEqual(['error', [[new TypeError(message)]]]);
  await expect(openVideo(make())).rejects.toEqual(new TypeError(message));
});
