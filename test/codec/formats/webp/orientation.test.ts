import { expect, test } from 'vitest';
import { encodeImage, openImage, updateWebp } from '../../../../src/codec/index.ts';
import { filmOf, lettersOf, picture } from '../../../edit/pictures.ts';
import { buildExif } from '../../../support/fixtures/exif.ts';
import { decodeWithSharp } from '../../../support/sharp.ts';

async function webpOf(film, orientation) {
  const plain = await encodeImage(film.map(picture), { format: 'webp', lossless: true });
  return updateWebp(plain, { metadata: { exif: buildExif(orientation) } });
}
const bytewise = (bytes) => ReadableStream.from(Array.from(bytes, (byte) => Uint8Array.of(byte)));

test.each([2, 3, 4, 5, 6, 7, 8])(
  'a WebP of orientation %i converts to what libvips shows of it',
  async (orientation) => {
    const webp = await webpOf(['rgb/wwr'], orientation);
    const upright = lettersOf(await decodeWithSharp(webp));
    expect(upright).not.toBe('rgb/wwr');
    const image = await openImage(webp);
    for (const options of [{ format: 'gif' }, { format: 'png', metadata: image.metadata }]) {
      expect(lettersOf(await decodeWithSharp(await encodeImage(image, options)))).toBe(upright);
    }
  },
);

test('the patches of an animation are turned with it, also from a stream and under maxFrames', async () => {
  const webp = await webpOf(['rrrr/rrrr', 'rrrb/rrrr'], 6);
  const image = await openImage(bytewise(webp));
  expect(image).toMatchObject({ width: 2, height: 4, metadata: { exif: buildExif(6) } });
  expect(await filmOf(image)).toEqual(['rr/rr/rr/rr', 'rr/rr/rr/rb']);
  expect(image.frames[1]).toMatchObject({ x: 1, y: 2, width: 1, height: 2 });
  expect(await filmOf(await openImage(webp, { maxFrames: 1 }))).toEqual(['rr/rr/rr/rr']);
});

test('a file that ends before its EXIF data keeps its frames', async () => {
  const webp = await webpOf(['rg', 'gb'], 6);
  expect(await filmOf(await openImage(bytewise(webp.subarray(0, -10))))).toEqual(['rg', 'gb']);
});
