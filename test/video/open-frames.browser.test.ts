import { expect, onTestFinished } from 'vitest';
import { frameAt, openFrames } from '../../src/player/index.ts';
import { video } from '../../src/video/index.ts';
import { clipUrl, PATIENCE, range, shownOn, videoTest, watchDecoders } from './support.ts';

async function numberAt(frames, index) {
  const bitmap = await frames.frame(index);
  const number = shownOn(bitmap);
  bitmap.close();
  return number;
}

for (const name of ['vp9.webm', 'b-frames.mp4']) {
  videoTest(`openFrames gives the exact frames of ${name} in any order, and frees its decoders`, async () => {
    const watch = watchDecoders();
    const frames = await openFrames(video(clipUrl(name)));
    onTestFinished(frames.close);
    const all = range(0, frames.durations.length);
    const order = [all.at(-1), 3, 17, 17, ...all, ...[...all].reverse()];
    for (const index of order) expect(await numberAt(frames, index)).toBe(index);
    expect(await Promise.all(order.map((index) => numberAt(frames, index)))).toEqual(order);
    expect(frameAt(frames, frames.durations[0] * 2.5)).toBe(2);

    frames.close();
    await expect.poll(() => [watch.openDecoders(), watch.openFrames()], PATIENCE).toEqual([0, 0]);
  });
}
