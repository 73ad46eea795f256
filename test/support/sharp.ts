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
