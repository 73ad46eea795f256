import { openImage } from 'animated-image-kit/codec';
import { openFrames } from 'animated-image-kit/player';
import { fetchBytes, gifuct, omggif, openImageDecoder } from './peers.js';

function copyingOut(decode) {
  let into;
  return (bytes) => decode(bytes, ({ data }) => (into = into?.length === data.length ? into : data.slice()).set(data));
}

async function withImageDecoder(bytes, take) {
  const { decoder, frameCount } = await openImageDecoder(bytes);
  for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    await take(image);
    image.close();
  }
  decoder.close();
}

const DECODERS = {
  async ours(bytes) {
    const image = await openImage(bytes);
    const into = new Uint8ClampedArray(image.width * image.height * 4);
    for (let index = 0; index < image.frameCount; index++) await image.frame(index, { into });
    image.close();
  },
  async openFrames(bytes) {
    const frames = await openFrames(bytes);
    for (const index of frames.durations.keys()) (await frames.frame(index)).close();
    frames.close();
  },
  // The same job as `openFrames`: each frame becomes a bitmap.
  'ImageDecoder+bitmap': (bytes) => withImageDecoder(bytes, async (frame) => (await createImageBitmap(frame)).close()),
  ImageDecoder: (bytes) => withImageDecoder(bytes, () => {}),
  // The same job as ours: it leaves each frame's pixels in the caller's buffer.
  'ImageDecoder+copyTo'(bytes) {
    let into;
    return withImageDecoder(bytes, (frame) => frame.copyTo((into ??= new Uint8Array(frame.allocationSize()))));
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
