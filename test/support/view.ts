import { expect, vi } from 'vitest';

/** Retries a check. The deadline is long, as it only bounds a failure. */
export const wait = (check) => vi.waitFor(check, { timeout: 15_000, interval: 10 });

export const elementOf = (container) => container.querySelector('canvas, img');

export async function untilStatus(container, status) {
  await wait(() => expect(elementOf(container).dataset.status).toBe(status));
  return elementOf(container);
}

export async function animationFrames(count) {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}
