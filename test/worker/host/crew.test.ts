import { afterEach, expect, test, vi } from 'vitest';
import { Crew, serveTasks } from '../../../src/worker/host/crew.ts';

afterEach(() => vi.useRealTimers());

const runIn =
  (place) =>
  async ({ data }) => {
    if (data[0] === 13) throw new RangeError('Unlucky.');
    return { done: `${data[0]} ${place}` };
  };

function crewWithHelper() {
  const crew = new Crew(() => {});
  const { port1, port2 } = new MessageChannel();
  serveTasks(port1, runIn('there'));
  crew.addHelper(port2);
  return crew;
}

const shareAll = (crew, numbers) => numbers.map((number) => crew.share({ data: Uint8Array.of(number) }, runIn('here')));

test('a helper is given its half of a few tasks at once', async () => {
  const crew = crewWithHelper();
  const tasks = [0, 1, 2, 3].map((number) => ({ data: Uint8Array.of(number) }));
  const results = tasks.map((task) => crew.share(task, runIn('here')));
  // What has been sent is detached.
  expect(tasks.map(({ data }) => data.length)).toEqual([0, 0, 1, 1]);
  expect((await Promise.all(results)).map(({ done }) => done).join()).toMatch(/^0 there,1 there,2 t?here,3 t?here$/);
  crew.dismiss();
});

test('a task that fails keeps its error, wherever it runs, and the others go on', async () => {
  for (const crew of [crewWithHelper(), new Crew(() => {})]) {
    expect(await Promise.allSettled(shareAll(crew, [13, 1, 2]))).toMatchObject([
      { reason: new RangeError('Unlucky.') },
      { status: 'fulfilled' },
      { status: 'fulfilled' },
    ]);
    crew.dismiss();
  }
});

test('help is asked for once, and only when the tasks have taken as long as a worker takes to start', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const askForHelp = vi.fn();
  const crew = new Crew(askForHelp);
  const take = (ms) => crew.share({}, async () => vi.advanceTimersByTime(ms));
  await Promise.all([take(10), take(10), take(10)]);
  expect(askForHelp).not.toHaveBeenCalled();
  await Promise.all([take(30), take(30), take(30)]);
  expect(askForHelp).toHaveBeenCalledOnce();
});
