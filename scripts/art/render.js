import sharp from 'sharp';

/** The RGBA pixels of an SVG or PNG. */
export async function toPixels(file) {
  const { data, info } = await sharp(file).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data: new Uint8ClampedArray(data) };
}

/** The frames of a scene. */
export async function render({ width, height, durations, draw }) {
  const frames = [];
  for (const [index, duration] of durations.entries()) {
    const drawing = draw(index / durations.length, index);
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${drawing}</svg>`;
    frames.push({ ...(await toPixels(Buffer.from(svg))), duration });
  }
  return frames;
}
