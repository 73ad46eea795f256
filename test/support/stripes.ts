import { expect } from 'vitest';

/** Upright or level lines, one pixel wide, in two colours by turns. */
export function stripes(width, height, { level = false, colors = [0xff000000, 0xffffffff] } = {}) {
  const image = new ImageData(width, height);
  const words = new Uint32Array(image.data.buffer);
  for (let at = 0; at < words.length; at++) words[at] = colors[(level ? Math.floor(at / width) : at % width) % 2];
  return image;
}

export function canvasOf(image) {
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

/** Checks that every pixel is near one colour, but for a margin, where a filter has stripes on one side only. */
export function expectEven({ width, height, data }, { color = [128, 128, 128, 255], margin = 0 } = {}) {
  let furthest = 0;
  for (let y = margin; y < height - margin; y++) {
    for (let at = margin * 4; at < (width - margin) * 4; at++) {
      furthest = Math.max(furthest, Math.abs(data[y * width * 4 + at] - color[at % 4]));
    }
  }
  expect(furthest).toBeLessThanOrEqual(6);
}

export function pixelsIn(bitmap) {
  const { width, height } = bitmap;
  const context = canvasOf(new ImageData(width, height)).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, width, height);
}
