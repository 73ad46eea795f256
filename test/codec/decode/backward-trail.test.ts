import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BackwardTrail } from '../../../src/codec/decode/backward-trail.ts';
import { openImage } from '../../../src/codec/index.ts';
import { allFrames } from '../../support/decoding.ts';
import { countingGif } from '../../support/fixtures/gif.ts';

const NO_CHECKPOINTS = { offer() {}, latest() {} };

/** Reads frames that each depend on the last, from the end, as a compositor would. Gives the drawings a frame. */
function drawingsToReadBackward(count, copies) {
  const trail = new BackwardTrail(NO_CHECKPOINTS);
  const canvas = { width: 1, height: 1, data: new Uint32Array(1) };
  trail.allow(copies);
  let drawings = 0;
  for (let target = count - 1; target >= 0; target--) {
    const start = trail.latest(0, target);
    if (start) start.saved.restore(canvas);
    else canvas.data[0] = 0;
    for (let index = start?.index ?? 0; index <= target; index++, drawings++) {
      trail.offer(index, canvas);
      canvas.data[0]++;
    }
    expect(canvas.data[0]).toBe(target + 1);
  }
  return drawings / count;
}

test.each([
  [60, 60, 2],
  [1000, 60, 3],
  [1000, 12, 5],
  [5000, 12, 6],
])('%i frames are read backward with %i copies, each drawn under %i times', (count, copies, most) => {
  expect(drawingsToReadBackward(count, copies)).toBeLessThan(most);
});

test('it keeps no more copies than it is allowed', () => {
  const trail = new BackwardTrail(NO_CHECKPOINTS);
  trail.allow(5);
  trail.latest(0, 999);
  for (let index = 0; index <= 999; index++) trail.offer(index, { data: new Uint8ClampedArray(4) });
  let copies = 0;
  for (let last = trail.latest(0, 999); last; last = trail.latest(0, last.index - 1)) copies++;
  expect(copies).toBe(5);
});

test('an opened image gives the same frames after any steps and jumps', async () => {
  const gif = countingGif({ count: 120 });
  const frames = await allFrames(gif);
  const moves = fc.array(fc.constantFrom(-1, -1, -1, -2, -7, 0, 1, 3, -31, 45), { minLength: 60, maxLength: 150 });
  const property = fc.asyncProperty(moves, async (steps) => {
    const image = await openImage(gif);
    let index = 119;
    for (const step of steps) {
      index = (index + step + 120) % 120;
      expect((await image.frame(index)).data.join()).toBe(frames[index].data.join());
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
