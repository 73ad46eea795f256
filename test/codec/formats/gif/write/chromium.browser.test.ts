import { describe, expect, test } from 'vitest';
import { encodeImage } from '../../../../../src/codec/index.ts';
import { allFrames } from '../../../../support/decoding.ts';
import { hasImageDecoder } from '../../../../support/features.ts';
import { footage, mergeEqual, randomScene, timed } from '../../../../support/fixtures/scenes.ts';

async function decodeInBrowser(data) {
  const decoder = new ImageDecoder({ data, type: 'image/gif' });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const { displayWidth: width, displayHeight: height, duration } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    context.drawImage(image, 0, 0);
    image.close();
    frames.push({ data: context.getImageData(0, 0, width, height).data, duration: duration / 1000 });
  }
  const { repetitionCount } = decoder.tracks.selectedTrack;
  decoder.close();
  return { frames, repetitionCount };
}

const comparable = (frames) => frames.map(({ data, duration }) => [frames.length > 1 && duration, data.join()]);

describe.runIf(hasImageDecoder)("the browser's own decoder", () => {
  test('shows random scenes with transparency exactly, and for as long', async () => {
    for (let seed = 1; seed <= 25; seed++) {
      const frames = randomScene(seed * 7919, [3, 40, 256][seed % 3]);
      const decoded = await decodeInBrowser(await encodeImage(frames, { format: 'gif' }));
      expect(comparable(decoded.frames)).toEqual(comparable(mergeEqual(frames)));
    }
  });

  test('shows lossy frames, which fill the LZW table, as we do', async () => {
    const bytes = await encodeImage(footage(3, 240, 160), { format: 'gif', quality: 0.9 });
    expect(comparable((await decodeInBrowser(bytes)).frames)).toEqual(comparable(await allFrames(bytes)));
  });

  test.each([
    [0, Infinity],
    [1, 0],
    [4, 3],
  ])('repeats a loop count of %i %d times', async (loopCount, repeats) => {
    const bytes = await encodeImage(timed([50, 50]), { format: 'gif', loopCount });
    expect((await decodeInBrowser(bytes)).repetitionCount).toBe(repeats);
  });
});
