import type { Pixels } from '../../base/pixel-types.ts';
import { fillPalette, rowRuns, type GifImage, type GifKernel } from './gif-kernel.ts';

const MAX_CODES = 4096;

/** The twin of `assembly/gif.ts`, for pages whose policy forbids WebAssembly. */
export const jsGifKernel: GifKernel = { draw, release() {}, close() {} };

function draw(image: GifImage, canvas: Pixels): number {
  const indexes = new Uint8Array(image.width * image.height);
  const count = decode(image, indexes);
  const palette = new Int32Array(256);
  const pixels = new Int32Array(canvas.data.buffer, canvas.data.byteOffset, canvas.width * canvas.height);
  const width = Math.min(image.width, canvas.width - image.x);
  fillPalette(palette, image);
  for (const { stored, top, step, rows } of rowRuns(image, canvas)) {
    for (let row = 0; row < rows; row++) {
      let from = (stored + row) * image.width;
      let to = (top + row * step) * canvas.width + image.x;
      for (const end = Math.min(from + width, Math.max(count, ~count)); from < end; from++, to++) {
        const color = palette[indexes[from]];
        if (color !== 0) pixels[to] = color;
      }
    }
  }
  return count;
}

function decode({ blocks, minCodeSize }: GifImage, indexes: Uint8Array): number {
  const offsets = new Int32Array(MAX_CODES + 1);
  const sizes = new Int32Array(MAX_CODES + 1);
  const clear = 1 << minCodeSize;
  let width = minCodeSize + 1;
  let pending = clear + 1;
  let out = 0;
  let at = 0;
  let blockEnd = 0;
  let bits = 0;
  let bitCount = 0;
  while (out < indexes.length) {
    for (; bitCount < width; bitCount += 8) {
      if (at === blockEnd && at < blocks.length) blockEnd += blocks[at++] + 1;
      if (at >= blockEnd || at >= blocks.length) return out;
      bits |= blocks[at++] << bitCount;
    }
    const code = bits & ((1 << width) - 1);
    bits >>= width;
    bitCount -= width;
    if (code === clear + 1) break;
    if (code === clear) {
      width = minCodeSize + 1;
      pending = clear + 1;
      continue;
    }
    if (code > pending) return ~out;
    const start = out;
    if (code < clear) indexes[out++] = code;
    else {
      const end = Math.min(out + sizes[code], indexes.length);
      for (let from = offsets[code]; out < end;) indexes[out++] = indexes[from++];
    }
    if (pending < MAX_CODES) {
      offsets[++pending] = start;
      sizes[pending] = out - start + 1;
      if (pending >= 1 << width && width < 12) width++;
    }
  }
  return out;
}
