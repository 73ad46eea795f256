import { expect, onTestFinished, test, vi } from 'vitest';
import { frameOn } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';
import { startOnLine } from './held-files.ts';

const range = (from, to, step = 1) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step);
const sorted = (frames) => [...frames].sort((a, b) => a - b);

test('a sequence in sight downloads every file once, from coarse to fine, and counts them', async () => {
  const onProgress = vi.fn();
  const { player, requested, openLine, untilArrived } = await startOnLine(33, { onProgress });
  expect(player.getState()).toMatchObject({ status: 'ready', frameCount: 33, progress: 1 / 33, complete: false });
  openLine();
  await untilArrived(33);
  expect(requested).toEqual([0, 32, 16, 8, 24, ...range(4, 32, 8), ...range(2, 32, 4), ...range(1, 32, 2)]);
  expect(player.getState()).toMatchObject({ progress: 1, complete: true });
  expect(onProgress.mock.calls.flat()).toEqual(range(1, 34).map((loaded) => ({ loaded, total: 33 })));
});

test('a seek passes the other files, the nearest frame stands in meanwhile, and it settles on its own', async () => {
  const { player, canvas, waiting, arrive, untilShown, stage } = await startOnLine(65);
  await arrive(32);
  const settled = vi.fn();
  void player.seek(41).then(settled);
  await untilShown(32);
  await stage.idle();
  expect(waiting().slice(5)).toEqual([41]);
  await arrive(48);
  await untilShown(48);
  await stage.idle();
  expect([player.getState().buffering, settled.mock.calls.length]).toEqual([true, 0]);
  await arrive(41);
  await wait(() => expect(settled).toHaveBeenCalled());
  expect([frameOn(canvas), player.getState().buffering]).toEqual([41, false]);
});

test('a stand-in is never from outside the segment', async () => {
  const { player, arrive, untilShown, stage } = await startOnLine(65, { segment: [0, 30] });
  await arrive(16, 32);
  void player.seek(29);
  await untilShown(16);
  await stage.clock.advance(200);
  expect(player.getState().frame).toBe(16);
});

test('a fast scroll fetches what lies ahead of it, and its last frame once it stops', async () => {
  const { stage, requested, waiting, arrive, sweep } = await startOnLine(129);
  while (requested.length < 17) await arrive(...waiting());
  await sweep([1, 3]);
  for (const frame of range(5, 60, 2)) {
    const known = requested.length;
    await sweep([frame]);
    if (frame % 8 === 1) await arrive(...waiting());
    expect(requested.slice(known).filter((next) => next <= frame)).toEqual([]);
  }
  expect(requested.length).toBeGreaterThan(40);
  // A file that arrives meanwhile does not put that off.
  await stage.clock.advance(34);
  await arrive(waiting()[0]);
  await stage.clock.advance(50);
  expect(waiting()).toContain(59);
});

test('seeks that wait for each other never wait for a scroll to stop', async () => {
  const { player, canvas, openLine } = await startOnLine(200, { budget: 300 });
  openLine();
  for (const frame of range(1, 120, 3)) {
    await player.seek(frame);
    expect(frameOn(canvas)).toBe(frame);
  }
});

test('the frames round the playhead are decoded before they are sought, and no more than the budget holds', async () => {
  const { stage, player, canvas, openLine, untilArrived } = await startOnLine(100, { budget: 13 * 16 });
  openLine();
  await untilArrived(100);
  await player.seek(50);
  const isDecoded = (frame) => stage.requests.some(({ indexes }) => indexes.includes(frame));
  await wait(() => expect([isDecoded(44), isDecoded(56), stage.budget.used]).toEqual([true, true, 13 * 16]));
  for (const frame of [51, 53, 47]) {
    void player.seek(frame);
    expect(frameOn(canvas)).toBe(frame);
  }
});

test('play gets its next frames before the coarse ones, and waits for them on the last picture', async () => {
  const { stage, player, waiting, arrive, untilShown } = await startOnLine(100, { autoPlay: true });
  expect(waiting()).toEqual([1, 2, 3, 4, 5]);
  await arrive(2, 3);
  await stage.clock.advance(200);
  expect(player.getState()).toMatchObject({ frame: 0, buffering: true });
  await arrive(1);
  await untilShown(1);
});

test('files are fetched only while the sequence is near the screen, but a seek always gets its own', async () => {
  const { stage, player, canvas, requested, waiting, arrive } = await startOnLine(65, { sight: { visible: false } });
  expect(requested).toEqual([0]);
  stage.see(canvas, { near: true });
  await stage.idle();
  expect(waiting()).toHaveLength(5);
  stage.see(canvas, { near: false });
  await arrive(...waiting());
  expect(waiting()).toEqual([]);
  const seek = player.seek(7);
  await stage.idle();
  await arrive(7);
  await seek;
  expect(requested).toHaveLength(7);
});

test('under Save-Data, only a rough version and the frames that are asked for are fetched', async () => {
  Object.defineProperty(navigator, 'connection', { value: { saveData: true }, configurable: true });
  onTestFinished(() => void delete navigator.connection);
  const { player, requested, openLine, untilArrived } = await startOnLine(100);
  openLine();
  await untilArrived(8);
  await player.seek(5);
  expect(sorted(requested)).toEqual(sorted([...range(0, 100, 16), 99, 5]));
  expect(player.getState().complete).toBe(false);
});

test('beyond 64 MiB only the coarse levels are fetched in advance, and the rest still show', async () => {
  const { player, canvas, requested, openLine, untilArrived } = await startOnLine(129, {
    padding: 3 * 2 ** 20,
    budget: 16,
  });
  openLine();
  await untilArrived(17);
  const others = range(1, 16).filter((frame) => frame !== 8);
  for (const frame of [...others, 5]) {
    await player.seek(frame);
    expect(frameOn(canvas)).toBe(frame);
  }
  expect(sorted(requested.slice(0, 17))).toEqual(range(0, 129, 8));
  // The first four found room. Of the others, only the last few are held.
  expect(requested.slice(17)).toEqual([...others, 5]);
});

test('with the line down, it stops after a few files, and goes on when the line is back', async () => {
  const { stage, player, line, canvas, openLine, untilArrived } = await startOnLine(200);
  line.isDown = true;
  openLine();
  await wait(() => expect(player.getState().warnings.length).toBeGreaterThanOrEqual(8));
  await player.seek(3);
  expect(frameOn(canvas)).toBe(0);
  expect(player.getState().warnings.length).toBeLessThan(100);
  line.isDown = false;
  await stage.clock.advance(1000);
  await untilArrived(200);
  await wait(() => expect(player.getState().warnings).toEqual([]));
});

test("the caller's signal stops a sequence that is still arriving", async () => {
  const controller = new AbortController();
  const { player } = await startOnLine(10, { fetchOptions: { signal: controller.signal } });
  controller.abort();
  expect(player.getState().error.name).toBe('AbortError');
});
