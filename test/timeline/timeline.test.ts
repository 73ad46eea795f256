import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTimeline, frameOf, playOf, positionOf, startOf, stepAt, stepOf } from '../../src/timeline/timeline.ts';

const timelines = fc.record({
  durations: fc.array(fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(1000 / 60)), {
    minLength: 1,
    maxLength: 8,
  }),
  direction: fc.constantFrom('normal', 'reverse', 'alternate', 'alternate-reverse'),
  plays: fc.integer({ min: 1, max: 5 }),
  intro: fc.nat(4).chain((length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length })),
});

/** Writes out every showing of a frame, play by play. */
function spellOut({ durations, direction, plays, intro }) {
  const alternates = direction.startsWith('alternate') && durations.length > 1;
  const looped = Array.from({ length: plays }, (_, play) => {
    const order = durations.map((_, index) => intro.length + index);
    if (direction.endsWith('reverse') !== (alternates && play % 2 === 1)) order.reverse();
    return order.slice(alternates && play > 0 ? 1 : 0).map((frame) => ({ frame, play }));
  });
  return [...intro.map((frame) => ({ frame, play: 0 })), ...looped.flat()];
}

test('the arithmetic agrees with the order written out', () => {
  const agrees = (given) => {
    const durations = [...given.intro.map((_, index) => 30 + index), ...given.durations];
    const timeline = createTimeline([...durations.keys()], durations, given.direction, given.plays, false, given.intro);
    const steps = spellOut(given);
    let time = 0;
    expect(timeline.lastStep).toBe(steps.length - 1);
    steps.forEach(({ frame, play }, step) => {
      expect([frameOf(timeline, step), playOf(timeline, step)]).toEqual([frame, play]);
      expect(stepOf(timeline, positionOf(timeline, step), play)).toBe(step);
      expect(startOf(timeline, step)).toBeCloseTo(time, 6);
      expect(stepAt(timeline, time)).toBe(step);
      time += durations[frame];
      expect(stepAt(timeline, time - 0.01)).toBe(step);
    });
    expect(stepAt(timeline, time + 1e6)).toBe(steps.length);
  };
  fc.assert(fc.property(timelines, agrees), { seed: 1 });
});
