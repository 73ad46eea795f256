// libvips, as an encoder and a decoder that is not ours.
import sharp from 'sharp';

export const sharpOf = ({ width, height, data }) => sharp(data, { raw: { width, height, channels: 4 } });

export async function decodeWithSharp(bytes, options) {
  const reading = sharp(bytes, { ignoreIcc: true, autoOrient: true, ...options })
    .toColourspace('srgb')
    .ensureAlpha();
  const { data, info } = await reading.raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data: new Uint8ClampedArray(data) };
}

/** Each frame of a GIF or a WebP, whole, with its duration. */
export async function framesWithSharp(bytes) {
  const { delay = [100] } = await sharp(bytes, { animated: true }).metadata();
  const { width, height, data } = await decodeWithSharp(bytes, { animated: true });
  const length = data.length / delay.length;
  return delay.map((duration, index) => ({
    width,
    height: height / delay.length,
    data: data.slice(index * length, (index + 1) * length),
    duration,
  }));
}
