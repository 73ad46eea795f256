import { expect, test } from 'vitest';
import { createPlayer, scrub } from '../../../src/player.ts';

const element = { nodeType: 1 };

test.each([
  [undefined, TypeError, 'scrub by'],
  ['swipe', RangeError, "scrub must be one of 'scroll', 'drag', 'hover'; not 'swipe'"],
  [{}, TypeError, 'scrub by'],
  [{ by: 'scroll', range: 'entry' }, RangeError, 'scrub.range'],
  [{ by: 'scroll', target: '#hero' }, TypeError, 'scrub.target'],
  [{ by: 'scroll', smoothing: -1 }, RangeError, 'scrub.smoothing'],
  [{ by: 'scroll', smoothing: '9' }, TypeError, 'scrub.smoothing'],
  [{ by: 'drag', wrap: 'no' }, RangeError, 'scrub.wrap'],
  [{ by: 'drag', smooth: 9 }, TypeError, 'Did you mean smoothing?'],
])('the options %j are refused by name', (options, kind, words) => {
  const start = () => scrub(createPlayer(), element, options);
  expect(start).toThrow(kind);
  expect(start).toThrow(words);
});

test('so are a missing element and a false player', () => {
  expect(() => scrub(createPlayer(), null, 'drag')).toThrow('takes an element');
  expect(() => scrub({}, element, 'drag')).toThrow('must come from usePlayer or createPlayer');
});
