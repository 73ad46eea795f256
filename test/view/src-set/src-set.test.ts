import { expect, test } from 'vitest';
import { pickCandidate } from '../../../src/view/src-set/src-set.ts';

test.each([
  ['a.gif 1x, b.gif 2x, c.gif 3x', 1.5, 'b.gif', 2],
  ['c.gif 3x,b.gif 2x', 4, 'c.gif', 3],
  ['b.gif 2x', 1, 'src.gif', 1],
  ['a.gif, b.gif 1.5x', 1, 'a.gif', 1],
  ['data:image/gif;base64,AAAA 2x', 2, 'data:image/gif;base64,AAAA', 2],
])('srcSet "%s" at a pixel ratio of %d picks %s', (srcSet, ratio, src, density) => {
  const picked = pickCandidate(srcSet, true, ratio, () => 300);
  expect({ src: picked.url ?? 'src.gif', density: picked.density }).toEqual({ src, density });
});

test.each([
  ['a.gif 300w, b.gif 600w', 1, 'a.gif', 1],
  ['a.gif 300w, b.gif 600w 400h', 1.5, 'b.gif', 2],
  ['a.gif 150w', 1, 'a.gif', 0.5],
  ['a.gif fast, b.gif 0x, c.gif 2x', 2, 'c.gif', 2],
  ['a.gif -1w', 1, undefined, 1],
])('in a slot of 300 px, srcSet "%s" at a pixel ratio of %d picks %s', (srcSet, ratio, url, density) => {
  expect(pickCandidate(srcSet, true, ratio, () => 300)).toEqual({ url, density });
});
