import { expect, test } from 'vitest';
import { pickCandidate } from '../../src/react/src-set.ts';

test.each([
  ['a.gif 1x, b.gif 2x, c.gif 3x', 1.5, 'b.gif', 2],
  ['c.gif 3x,b.gif 2x', 4, 'c.gif', 3],
  ['b.gif 2x', 1, 'src.gif', 1],
  ['a.gif, b.gif 1.5x', 1, 'a.gif', 1],
  ['data:image/gif;base64,AAAA 2x', 2, 'data:image/gif;base64,AAAA', 2],
])('srcSet "%s" at a pixel ratio of %d picks %s', (srcSet, ratio, src, density) => {
  expect(pickCandidate('src.gif', srcSet, ratio)).toEqual({ src, density });
});

test('srcSet with a w descriptor is refused', () => {
  expect(() => pickCandidate(undefined, 'a.gif 300w', 1)).toThrow(/x descriptors/);
});
