// Ways to run the decoder in tests, in Node and in a browser.
import { resolveLimits } from '../../src/base/limits.ts';
import { Decoder } from '../../src/codec/decode/decoder.ts';
import { loadDecoderWasm } from '../../src/codec/decode/decoder-wasm.ts';
import { READERS } from '../../src/codec/decode/readers.ts';
import { detectFormat, ImageError, openImage } from '../../src/codec/index.ts';

export async function allFrames(input) {
  const frames = [];
  for await (const frame of await openImage(input)) frames.push(frame);
  return frames;
}

export const forbidWasm = () => Promise.reject(new ImageError('unsupported', 'No WebAssembly.'));

/** A decoder to feed by hand. */
export function createDecoder(bytes, loadWasm = loadDecoderWasm) {
  return Decoder.create(detectFormat(bytes), { readers: READERS, loadWasm, limits: resolveLimits() });
}

/** Opens the first `length` bytes of a file as a stream. `release` sends the rest. */
export async function openHeld(bytes, length) {
  let input;
  const stream = new ReadableStream({ start: (controller) => (input = controller).enqueue(bytes.slice(0, length)) });
  const image = await openImage(stream);
  function release() {
    input.enqueue(bytes.slice(length));
    input.close();
    return image.completed;
  }
  return { image, release };
}

/** Feeds a file a byte at a time. Gives the length at which each frame was reported, and the frames' pixels. */
export async function feedByteByByte(bytes) {
  const decoder = await createDecoder(bytes);
  const reportedAt = [];
  for (let length = 1; length <= bytes.length; length++) {
    await decoder.append(bytes.subarray(length - 1, length));
    if (decoder.frames.length > reportedAt.length) reportedAt.push(length);
  }
  await decoder.end();
  return { reportedAt, pictures: await composite(decoder), warnings: decoder.warnings };
}

export async function composite(decoder) {
  const compositor = decoder.createCompositor();
  const pictures = [];
  for (const index of decoder.frames.keys()) pictures.push((await compositor.advance(index)).data.slice());
  return pictures;
}
