import { decompressFrames, parseGIF } from 'gifuct-js';
import { GifReader } from 'omggif';

// Neither library applies disposal, so each is given the usual loop. `take(pixels, duration)` sees every frame.

export const fetchBytes = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());

export async function openImageDecoder(data) {
  const type = { 0x47: 'image/gif', 0x89: 'image/png', 0x52: 'image/webp' }[data[0]];
  const decoder = new ImageDecoder({ data, type });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  return { decoder, frameCount: decoder.tracks.selectedTrack.frameCount };
}

export function omggif(bytes, take) {
  const gif = new GifReader(bytes);
  const canvas = new ImageData(gif.width, gif.height);
  for (let index = 0; index < gif.numFrames(); index++) {
    const { x, y, width, height, disposal, delay } = gif.frameInfo(index);
    const draw = () => gif.decodeAndBlitFrameRGBA(index, canvas.data);
    composite(canvas, { left: x, top: y, width, height }, disposal, draw, () => take(canvas, delay * 10));
  }
}

export function gifuct(bytes, take) {
  const gif = parseGIF(bytes.buffer);
  const canvas = new ImageData(gif.lsd.width, gif.lsd.height);
  const words = new Int32Array(canvas.data.buffer);
  for (const { dims, patch, disposalType, delay } of decompressFrames(gif, true)) {
    const draw = () => {
      const from = new Int32Array(patch.buffer);
      for (let y = 0, at = 0; y < dims.height; y++) {
        for (let x = 0; x < dims.width; x++, at++) {
          if (from[at] < 0) words[(dims.top + y) * canvas.width + dims.left + x] = from[at];
        }
      }
    };
    composite(canvas, dims, disposalType, draw, () => take(canvas, delay));
  }
}

function composite(canvas, { left, top, width, height }, disposal, draw, show) {
  const before = disposal === 3 && canvas.data.slice();
  draw();
  show();
  if (before) canvas.data.set(before);
  for (let y = top; disposal === 2 && y < top + height; y++) {
    canvas.data.fill(0, (y * canvas.width + left) * 4, (y * canvas.width + left + width) * 4);
  }
}
