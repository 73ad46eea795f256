import { readFile } from 'node:fs/promises';
import gifenc from 'gifenc';
import gifski, { init } from 'gifski-wasm';
import sharp from 'sharp';

// Its entry for Node looks for the binary relative to the working directory, so we hand it over.
await init(await readFile(new URL('../pkg/gifski_wasm_bg.wasm', import.meta.resolve('gifski-wasm'))));

/** Other GIF encoders, each called as its own documentation suggests. */
export const PEERS = {
  gifski(frames) {
    const [{ width, height }] = frames;
    return gifski({
      frames: frames.map(({ data }) => new Uint8Array(data.buffer)),
      frameDurations: frames.map(({ duration }) => duration),
      width,
      height,
      quality: 80,
    });
  },

  gifenc(frames) {
    const encoder = gifenc.GIFEncoder();
    for (const { width, height, data, duration } of frames) {
      const transparent = hasClearPixels(data);
      const format = transparent ? 'rgba4444' : 'rgb565';
      const palette = gifenc.quantize(data, 256, { format, oneBitAlpha: transparent });
      const transparentIndex = palette.findIndex((color) => color[3] === 0);
      const indexes = gifenc.applyPalette(data, palette, format);
      encoder.writeFrame(indexes, width, height, { palette, delay: duration, transparent, transparentIndex });
    }
    encoder.finish();
    return encoder.bytes();
  },

  sharp(frames) {
    const [{ width, height }] = frames;
    const raw = { width, height: height * frames.length, pageHeight: height, channels: 4 };
    return sharp(Buffer.concat(frames.map(({ data }) => new Uint8Array(data.buffer))), { raw })
      .gif({ delay: frames.map(({ duration }) => duration) })
      .toBuffer();
  },
};

function hasClearPixels(data) {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 128) return true;
  return false;
}
