import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareBudget } from '../../../src/frames/cache/share-budget.ts';

const claim = (fields) => ({
  onScreen: 1,
  window: 9,
  whole: 30,
  work: 1,
  checkpoints: 0,
  cap: Infinity,
  playing: true,
  insists: false,
  seeks: false,
  ...fields,
});
const framesOf = (budget, ...claims) => shareBudget(budget, claims.map(claim)).map(({ frames }) => frames);

test('small loops are kept whole before large ones', () => {
  expect(framesOf(100, { whole: 50 }, { whole: 20 }, { whole: 45 })).toEqual([9, 20, 45]);
});

test('a loop that is costly to decode comes before a smaller, cheap one', () => {
  expect(framesOf(60, { whole: 25 }, { whole: 30, work: 3 }, { whole: 20 })).toEqual([9, 30, 20]);
});

test('what plays comes before what is paused', () => {
  expect(framesOf(12, { playing: false }, {})).toEqual([3, 9]);
  expect(framesOf(80, { playing: false, whole: 35 }, { whole: 40 }, { whole: 99 })).toEqual([9, 40, 9]);
});

test('only a source that insists takes more than half', () => {
  expect(framesOf(100, { whole: 80 })).toEqual([9]);
  expect(framesOf(100, { whole: 80, insists: true })).toEqual([80]);
  expect(framesOf(100, { whole: 800, insists: true }, { whole: 0, window: 1 })).toEqual([99, 1]);
});

test('shares stay within the budget and their caps, unless the frames on screen alone do not', () => {
  const bytes = fc.nat(200);
  const flag = fc.boolean();
  const claims = fc.array(
    fc.record({
      onScreen: fc.nat(20),
      window: bytes,
      whole: bytes,
      work: bytes,
      checkpoints: bytes,
      cap: bytes,
      playing: flag,
      insists: flag,
      seeks: flag,
    }),
  );
  const holds = (budget, given) => {
    const totals = shareBudget(budget, given).map(({ frames, checkpoints }) => frames + checkpoints);
    const sum = (list) => list.reduce((a, b) => a + b, 0);
    expect(sum(totals)).toBeLessThanOrEqual(Math.max(budget, sum(given.map(({ onScreen }) => onScreen))));
    given.forEach(({ onScreen, cap }, index) => {
      expect(totals[index]).toBeGreaterThanOrEqual(onScreen);
      expect(totals[index]).toBeLessThanOrEqual(Math.max(onScreen, cap));
    });
  };
  fc.assert(fc.property(fc.nat(1000), claims, holds), { seed: 1 });
});
