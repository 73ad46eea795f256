import sharp from 'sharp';

/** A frame's number is written along its top edge, as this many black or white blocks. */
const BITS = 12;

/** A pan across a grainy picture. With `format: 'webp'`, a disc is cut out of it. */
export async function makeSequence({ count, width, format = 'jpg' }) {
  const height = (width * 9) / 16;
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: width / 4, height: Math.round(height / 8), channels: 3, noise } })
    .png()
    .toBuffer();
  const { data, info } = await sharp(grain)
    .resize(width * 2, height)
    .raw()
    .toBuffer({ resolveWithObject: true });
  const svg = (shapes) => Buffer.from(`<svg width="${width}" height="${height}" viewBox="0 0 16 9">${shapes}</svg>`);
  const disc = { input: svg('<circle cx="8" cy="4.5" r="4.4"/>'), blend: 'dest-in' };

  const frames = [];
  for (let frame = 0; frame < count; frame++) {
    const block = (_, bit) =>
      `<rect x="${(16 * bit) / BITS}" width="${16 / BITS}" height="0.5" fill="${(frame >> bit) & 1 ? '#fff' : '#000'}"/>`;
    const number = { input: svg(Array.from({ length: BITS }, block).join('')) };
    const image = sharp(data, { raw: info })
      .extract({ left: Math.floor((frame * width) / count), top: 0, width, height })
      .composite(format === 'webp' ? [disc, number] : [number]);
    frames.push(await (format === 'webp' ? image.webp({ effort: 0 }) : image.jpeg({ quality: 42 })).toBuffer());
  }
  return frames;
}
