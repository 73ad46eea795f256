import { expect, test } from 'vitest';
import { Glide } from '../../../src/view/scrub/glide.ts';
import { createFakeClock } from '../../support/fake-clock.ts';

function startGlide(reducedMotion = false) {
  const clock = createFakeClock();
  const steps = [];
  const element = { ownerDocument: { defaultView: { matchMedia: () => ({ matches: reducedMotion }) } } };
  return { clock, steps, glide: new Glide(element, (value) => steps.push(value), clock) };
}

test('it slows down, arrives on time, and then takes no more steps', async () => {
  const { clock, steps, glide } = startGlide();
  glide.moveTo(1, 200);
  await clock.advance(100);
  expect(glide.value).toBeGreaterThan(0.8);
  expect(glide.value).toBeLessThan(0.9);
  await clock.advance(120);
  expect(steps.splice(0).at(-1)).toBe(1);
  await clock.advance(1000);
  expect(steps).toEqual([]);
});

test('it follows a goal that changes before every step', async () => {
  const { clock, glide } = startGlide();
  for (let goal = 1; goal <= 100; goal++) {
    glide.moveTo(goal, 200);
    await clock.advance(16);
  }
  expect(glide.value).toBeGreaterThan(90);
});

test('under reduced motion it jumps, and does not coast', async () => {
  const { clock, steps, glide } = startGlide(true);
  glide.moveTo(1, 200);
  glide.coast(1, 5, 200);
  await clock.advance(1000);
  expect(steps).toEqual([1]);
});
