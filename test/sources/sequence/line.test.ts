import { expect, test } from 'vitest';
import { Line } from '../../../src/sources/sequence/line.ts';

/** How many downloads start at once, after some that took these times. */
async function placesAfter(url, times) {
  let now = 0;
  const line = new Line(url, () => now);
  for (const time of times) await line.measure(async () => (now += time));
  let places = 0;
  for (; line.hasPlaceFor('now'); places++) void line.run('now', () => new Promise(() => {}));
  return places;
}

const steady = Array(50).fill(100);

test.each([
  ['widens while downloads stay quick', 'https://a.test/0.jpg', steady, 32],
  ['stops widening once they queue up', 'https://a.test/0.jpg', [100, 110, 150, 160, 170], 8],
  ['narrows when they get slow', 'https://a.test/0.jpg', [...steady, ...Array(50).fill(300)], 6],
  ['stays at six without TLS', 'http://a.test/0.jpg', steady, 6],
])('the line %s', async (_, url, times, places) => {
  expect(await placesAfter(url, times)).toBe(places);
});
