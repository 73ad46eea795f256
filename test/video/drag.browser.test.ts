import { expect, onTestFinished, vi } from 'vitest';
import { FrameCopier } from '../../src/video/read/frame-copier.ts';
import { FrameDecoder } from '../../src/video/read/frame-decoder.ts';
import { clipBytes, range, shownOn, start, videoTest, watchDecoders } from './support.ts';

/** The clips have a key frame every 20 frames. With no budget, nothing is decoded ahead. */
async function startDrag(name, defaultFrame, budget = 0) {
  const stage = await start(
    await clipBytes(name),
    { autoPlay: false, defaultFrame },
    { budget, waitForDecoding: false },
  );
  const shown = [];
  stage.player.update({ onFrameChange: () => shown.push(shownOn(stage.canvas)) });
  return { ...stage, shown };
}

function watchCopies() {
  const copy = vi.spyOn(FrameCopier.prototype, 'copy');
  onTestFinished(() => copy.mockRestore());
  return copy.mock.calls;
}

for (const name of ['b-frames.mp4', 'vp9.webm']) {
  videoTest(`a far seek in ${name} shows the key frame, then nearer ones, and settles on its own`, async () => {
    const { player, shown } = await startDrag(name, 0);
    const copies = watchCopies();
    const buffering = new Map();
    player.subscribe(() => buffering.set(player.getState().frame, player.getState().buffering));
    await player.seek(57);
    expect([shown[0], shown.at(-1), buffering.get(40), buffering.get(57)]).toEqual([40, 57, true, false]);
    expect(shown).toEqual(shown.toSorted());
    expect([copies.length, shown.length < 9]).toEqual([shown.length, true]);
  });
}

videoTest('a target that is overtaken is not decoded', async () => {
  const { player, shown } = await startDrag('vp9.webm', 0);
  const watch = watchDecoders();
  void player.seek(31);
  // The cache asks for the frame in a microtask.
  await Promise.resolve();
  await player.seek(40);
  expect([shown.includes(31), shown.at(-1)]).toEqual([false, 40]);
  // Two key frames.
  expect(watch.decodes).toBeLessThanOrEqual(2);
});

videoTest('a seek leaves out the frames on its way that no other depends on', async () => {
  const { player, canvas } = await startDrag('b-frames.mp4', 0);
  const watch = watchDecoders();
  await player.seek(59);
  // The key frame twice, and about half of the other 19.
  expect(watch.decodes).toBeLessThanOrEqual(12);
  for (const frame of range(50, 59).reverse()) {
    await player.seek(frame);
    expect(shownOn(canvas)).toBe(frame);
  }
});

videoTest('a drag that has stopped copies no frames to keep, before it has its own', async () => {
  const { player, clock, shown, budget } = await startDrag('vp9.webm', 40, 2 ** 24);
  // The two frames ahead have come, so the decoder is idle.
  await expect.poll(() => budget.used).toBe(3 * 128 * 96 * 4);
  const copies = watchCopies();
  const { nextToward } = FrameDecoder.prototype;
  const slowDecoder = vi.spyOn(FrameDecoder.prototype, 'nextToward').mockImplementationOnce(async function (...args) {
    await clock.advance(100);
    return nextToward.apply(this, args);
  });
  onTestFinished(() => slowDecoder.mockRestore());
  await player.seek(39);
  expect([shown, copies[0][0].frame]).toEqual([[39], 39]);
});
