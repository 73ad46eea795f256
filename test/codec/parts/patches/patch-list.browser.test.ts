import { expect, test } from 'vitest';
import { encodeImage } from '../../../../src/codec/encode/encode-image.ts';
import { decodeInBrowser, probeBrowserAlpha, takePixels } from '../../../../src/codec/parts/reading/browser-decoder.ts';
import { hasImageDecoder } from '../../../support/features.ts';
import { randomAnimation } from '../../../support/fixtures/animations.ts';

test.runIf(hasImageDecoder).each(['png', 'webp'])(
  'the browser reads the pixels, durations and loop count of our %s',
  async (format) => {
    const alpha = await probeBrowserAlpha();
    const type = `image/${format}`;
    for (let seed = 1; seed <= 25; seed++) {
      // A browser that premultiplies cannot give translucent pixels exactly.
      const frames = randomAnimation(seed, { opaque: alpha !== 'straight' });
      const data = await encodeImage(frames, { format, lossless: true, loopCount: 3 });
      const decoder = new ImageDecoder({ data, type });
      for (const [frameIndex, frame] of frames.entries()) {
        const { image } = await decoder.decode({ frameIndex });
        const duration = Math.round(image.duration / 1000);
        expect({ ...(await takePixels(image, alpha)), duration }, `seed ${seed}, frame ${frameIndex}`).toEqual(frame);
      }
      expect(decoder.tracks.selectedTrack).toMatchObject({ frameCount: frames.length, repetitionCount: 2 });
      decoder.close();

      const still = await decodeInBrowser(await encodeImage(frames[0], { format, lossless: true }), type);
      expect((await takePixels(still, alpha)).data).toEqual(frames[0].data);
    }
  },
);
