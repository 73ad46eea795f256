import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openImage } from '../../../src/codec/index.ts';
import { hasIntrinsicSize } from '../../support/features.ts';
import { countingGif } from '../../support/fixtures/gif.ts';
import { createStage, DECODERS, frameOn, pixelsOf } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';

const FRAME = 32 * 32 * 4;
const gifOf = (count) => countingGif({ count, width: 32, height: 32, delay: 20 });

describe.each(DECODERS)('memory, decoded $where', ({ workers }) => {
  const decoded = (stage) => stage.requests.flatMap((request) => request.indexes);

  test('twenty GIFs all play through two loops within the budget', async () => {
    const budget = 32 * 2 ** 20;
    const stage = createStage({ workers, budget, frameTime: 20 });
    const gif = countingGif({ count: 100, width: 200, height: 200, delay: 20 });
    const views = await Promise.all(Array.from({ length: 20 }, () => stage.start(gif.slice())));
    let most = 0;
    for (const { player } of views) player.subscribe(() => (most = Math.max(most, stage.budget.used)));
    await stage.clock.advance(4000);
    expect(views.map(({ seen }) => seen.length)).toEqual(Array(20).fill(200));
    expect(most).toBeGreaterThan(budget / 4);
    expect(most).toBeLessThanOrEqual(budget);
  }, 60_000);

  test('a loop that fits is decoded once, and a paused one only a little ahead', async () => {
    const stage = createStage({ workers });
    const { player } = await stage.start(gifOf(100), { autoPlay: false });
    expect(decoded(stage)).toEqual([0, 1, 2]);
    player.play();
    await stage.clock.advance(6000);
    expect([decoded(stage).length, stage.budget.used]).toEqual([100, 100 * FRAME]);
  });

  test.each([1, 3, 20])('maxBufferBytes of %i frames gives a sliding window', async (frames) => {
    const stage = createStage({ workers });
    const { seen } = await stage.start(gifOf(60), { maxBufferBytes: frames * FRAME });
    for (let tick = 0; tick < 70; tick++) {
      await stage.clock.advance(20);
      expect(stage.budget.used).toBeLessThanOrEqual(frames * FRAME);
    }
    expect(seen).toEqual(Array.from({ length: 70 }, (_, at) => (at + 1) % 60));
  });

  test('a sliding window reuses its buffers, and every frame of it can be drawn', async () => {
    const stage = createStage({ workers });
    const { player, canvas } = await stage.start(gifOf(60), { maxBufferBytes: 6 * FRAME });
    const drawing = Object.assign(stage.createCanvas(), { width: 32, height: 32 });
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    onTestFinished(() => posted.mockRestore());
    for (let frame = 1; frame < 60; frame++) {
      await stage.clock.advance(20);
      player.draw(drawing.getContext('2d'), 0, 0, 32, 32);
      expect([frameOn(canvas), frameOn(drawing)]).toEqual([frame, frame]);
    }
    const sentBack = posted.mock.calls.flatMap(([message]) => message.spares ?? []);
    if (workers > 0) expect(sentBack.length).toBeGreaterThan(45);
  });

  test("buffer 'all' decodes every frame, the budget outranks it, and 'auto' gives memory back", async () => {
    const stage = createStage({ workers });
    const { player } = await stage.start(gifOf(100), { autoPlay: false, buffer: 'all' });
    await wait(() => expect(stage.budget.used).toBe(100 * FRAME));
    stage.setBudget(50 * FRAME);
    expect(stage.budget.used).toBe(50 * FRAME);
    stage.setBudget(1000 * FRAME);
    player.update({ buffer: 'auto' });
    await stage.idle();
    expect(stage.budget.used).toBeLessThan(10 * FRAME);
  });

  test('off screen a view keeps only its frame, and decodes nothing', async () => {
    const stage = createStage({ workers });
    const { canvas } = await stage.start(gifOf(50));
    await stage.clock.advance(400);
    stage.see(canvas, { visible: false });
    const before = stage.requests.length;
    await stage.clock.advance(1000);
    expect([stage.budget.used, stage.requests.length]).toEqual([FRAME, before]);
    stage.see(canvas, { visible: true });
    await stage.clock.advance(20);
    expect(frameOn(canvas)).toBe(21);
  });

  test('a hidden page does no work and gives memory back; releasing gives more, and play resumes in place', async () => {
    const stage = createStage({ workers });
    const { canvas, seen } = await stage.start(gifOf(200));
    await stage.clock.advance(1000);
    const playing = stage.budget.used;
    const before = stage.requests.length;
    stage.page.set({ hidden: true });
    await stage.clock.advance(5000);
    const hidden = stage.budget.used;
    stage.budget.release();
    expect(playing).toBeGreaterThan(hidden);
    expect(hidden).toBeGreaterThan(stage.budget.used);
    expect([stage.requests.length, seen.length, frameOn(canvas)]).toEqual([before, 50, 50]);
    stage.page.set({ hidden: false });
    await stage.clock.advance(200);
    expect(seen.slice(49)).toEqual([50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60]);
  });

  test('after a release, buffers grow back by steps', async () => {
    const stage = createStage({ workers });
    await stage.start(gifOf(20), { autoPlay: false, buffer: 'all' });
    await wait(() => expect(stage.budget.used).toBe(20 * FRAME));
    stage.budget.release();
    for (const frames of [3, 5, 9, 17, 20]) {
      await wait(() => expect(stage.budget.used).toBe(frames * FRAME));
      await stage.clock.advance(1000);
    }
  });

  test('stepping back through a loop too big to keep gives the right pictures', async () => {
    const image = await openImage(gifOf(500));
    const stage = createStage({ workers, budget: 100 * FRAME });
    const { player, canvas } = await stage.start(gifOf(500), { loopCount: 1, playbackRate: 4 });
    await stage.clock.advance(2600);
    for (let frame = 498; frame >= 449; frame--) {
      await player.step(-1);
      expect(pixelsOf(canvas)).toEqual((await image.frame(frame)).data);
      expect(stage.budget.used).toBeLessThanOrEqual(100 * FRAME);
    }
  });

  test('checkpoints are laid while idle, and count toward the budget', async () => {
    const stage = createStage({ workers, budget: 100 * FRAME });
    await stage.start(gifOf(500), { autoPlay: false });
    // Each frame adds a colour, so only the first half of the checkpoints fit into a byte a pixel.
    await wait(() => expect(stage.budget.used).toBe(3 * FRAME + 31 * (FRAME / 4 + 1024) + 31 * FRAME));
  });

  test.runIf(hasIntrinsicSize)(
    'frames are cached at the size shown, and sharpen when the view grows or the player is drawn',
    async () => {
      const stage = createStage({ workers });
      const gif = countingGif({ width: 200, height: 99 });
      const { player, canvas } = await stage.start(gif, { autoPlay: false });
      const showAt = (width) => stage.see(canvas, { box: { width: width / devicePixelRatio, height: 1 } });
      showAt(50);
      await wait(() => expect([canvas.width, stage.budget.used]).toEqual([50, 3 * 50 * 25 * 4]));
      expect(canvas.getBoundingClientRect()).toMatchObject({ width: 200, height: 99 });
      expect(await createImageBitmap(await player.snapshot())).toMatchObject({ width: 200, height: 99 });
      showAt(100);
      await wait(() => expect(canvas.width).toBe(100));
      player.draw(stage.createCanvas().getContext('2d'));
      await wait(() => expect(canvas.width).toBe(200));
    },
  );
});
