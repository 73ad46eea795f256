import { openImage } from 'animated-image-kit/codec';
import { fetchBytes, gifuct, omggif, openImageDecoder } from './peers.js';

function copyingOut(decode) {
  let into;
  return (bytes) => decode(bytes, ({ data }) => (into = into?.length === data.length ? into : data.slice()).set(data));
}

const DECODERS = {
  async ours(bytes) {
    const image = await openImage(bytes);
    const into = new Uint8ClampedArray(image.width * image.height * 4);
    for (let index = 0; index < image.frameCount; index++) await image.frame(index, { into });
    image.close();
  },
  async ImageDecoder(bytes) {
    const { decoder, frameCount } = await openImageDecoder(bytes);
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++)
      (await decoder.decode({ frameIndex })).image.close();
    decoder.close();
  },
  omggif: copyingOut(omggif),
  'gifuct-js': copyingOut(gifuct),
};

/** The time from bytes in memory to every frame composited. */
export async function timeDecode(name, url) {
  const bytes = await fetchBytes(url);
  const start = performance.now();
  await DECODERS[name](bytes);
  return { time: performance.now() - start };
}
