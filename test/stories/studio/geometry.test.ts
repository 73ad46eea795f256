import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flip, ImageFrames, rotate } from '../../../src/edit/index.ts';
import { centredArea, moveCorner } from '../../../stories/studio/crop-area.ts';
import { applyEdits, AT_REST, isEdited, noEdits } from '../../../stories/studio/edits.ts';
import { AS_IT_IS } from '../../../stories/studio/saved-size.ts';
import { flipAcross, flipDown, turnLeft, turnRight } from '../../../stories/studio/turn.ts';
import { paint } from '../../edit/pictures.ts';

const source = new ImageFrames();
source.add(paint(12, 8, (x, y) => [x * 20, y * 30, 0, 255]));

const BUTTONS = [
  [turnRight, (frame) => rotate(frame, 90)],
  [turnLeft, (frame) => rotate(frame, -90)],
  [flipAcross, (frame) => flip(frame, 'horizontal')],
  [flipDown, (frame) => flip(frame, 'vertical')],
];

test('turns and flips, in any order, act on the picture as it is cropped, tilted and warped', async () => {
  const corners = { ...AT_REST, topLeft: [0.25, 0.125] };
  const start = { ...noEdits(source), area: { x: 3, y: 2, width: 6, height: 3 }, tilt: 10, corners };
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...BUTTONS), { maxLength: 5 }), async (buttons) => {
    const edits = buttons.reduce((last, [apply]) => apply(source, last), start);
    const expected = buttons.reduce((frame, [, apply]) => apply(frame), await applyEdits(source, start).frame(0));
    const { width, data } = await applyEdits(source, edits).frame(0);
    expect(width).toBe(expected.width);
    // A warp samples along rows, so it differs a little when turned. Neighbours in the source differ by 20 or more.
    expect(Math.max(...data.map((value, at) => Math.abs(value - expected.data[at])))).toBeLessThan(10);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('edits that undo each other count as none', () => {
  const flipped = flipDown(source, noEdits(source));
  expect(isEdited(source, flipped)).toBe(true);
  expect(isEdited(source, { ...flipDown(source, flipped), sizing: { ...AS_IT_IS, filter: 'nearest' } })).toBe(false);
});

test('wherever a corner is dragged, the crop stays in the picture and keeps its shape', () => {
  const size = { width: 120, height: 70 };
  const anywhere = fc.double({ min: -300, max: 300, noNaN: true });
  const move = fc.record({
    corner: fc.constantFrom(...Object.values(AT_REST)),
    to: fc.tuple(anywhere, anywhere),
    leading: fc.constantFrom('width', 'height', undefined),
  });
  const property = fc.property(fc.array(move), fc.constantFrom(1, 16 / 9, 9 / 16), (moves, ratio) => {
    const area = moves.reduce((last, next) => moveCorner(last, next, size, ratio), centredArea(size, ratio));
    const { x, y, width, height } = area;
    expect(Math.min(x, y, width - 1, height - 1, size.width - x - width, size.height - y - height)).toBeGreaterThan(-1);
    expect(Math.abs(width - height * ratio)).toBeLessThanOrEqual(Math.max(ratio, 1));
  });
  fc.assert(property, { seed: 2 });
});
