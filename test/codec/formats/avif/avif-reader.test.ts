import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { avifSamples } from '../../../support/fixtures/avif.ts';

test('without ImageDecoder, AVIF is unsupported, and the error says why', async () => {
  await expect(openImage(avifSamples().animated)).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringContaining('ImageDecoder'),
  });
});
