import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, spriteSheet } from '../../src/index.ts';

test.each([AnimatedImageView, AnimatedImagePlayer])('a server renders a canvas, and fetches nothing', async (View) => {
  const [fetched, complaints] = [vi.spyOn(globalThis, 'fetch'), vi.spyOn(console, 'error')];
  for (const src of ['cat.gif', spriteSheet({ image: 'cat.png', columns: 2, rows: 1, duration: 50 })]) {
    expect(renderToString(<View src={src} alt="A cat" />)).toMatch(/<canvas role="img" aria-label="A cat"/);
  }
  await new Promise(setImmediate);
  expect([fetched.mock.calls, complaints.mock.calls]).toEqual([[], []]);
  vi.restoreAllMocks();
});
