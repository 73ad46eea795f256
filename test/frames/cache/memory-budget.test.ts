import { expect, test, vi } from 'vitest';
import { MemoryBudget } from '../../../src/frames/cache/memory-budget.ts';
import { createFakeClock } from '../../support/fake-clock.ts';

const info = { width: 10, height: 10, durations: [100, 100], loopCount: 0, complete: true };

function openCache(budget) {
  const demands = vi.fn(() => []);
  const cache = budget.openCache({ info, request: async () => {} }, { demands, onPicture() {}, onError() {} });
  return { cache, demands };
}

test('a source that opens, changes or closes makes no other cache claim or plan again', () => {
  const budget = new MemoryBudget(createFakeClock(), () => 2 ** 20);
  const bystander = openCache(budget);
  budget.share();
  expect(bystander.demands).toHaveBeenCalled();
  bystander.demands.mockClear();

  const { cache, demands } = openCache(budget);
  budget.share();
  budget.reconsider(cache);
  budget.share();
  budget.closeCache(cache);
  budget.share();
  expect(demands).toHaveBeenCalled();
  expect(bystander.demands).not.toHaveBeenCalled();
});
