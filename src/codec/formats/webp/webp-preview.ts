import type { Pixels } from '../../../base/pixel-types.ts';
import { type Bitstream, stillFile } from './webp-chunks.ts';
import type { StillDecoder } from './webp-pixels.ts';

/** Stand-ins for the bytes that are yet to come. Lossless data is not valid with every one. */
const FILLERS = [0x00, 0xff, 0x55, 0xaa];

/**
 * The rows of a frame that its first bytes decide. The decoders take whole files only, so the missing bytes are made
 * up in two ways, and the rows are kept down to where the two results part.
 */
export async function decodeFirstRows(
  decoder: StillDecoder,
  bytes: Uint8Array,
  bitstream: Bitstream,
): Promise<Pixels | undefined> {
  const { image, width, height } = bitstream;
  // Made-up data may need more bytes than the true data. The stated length is not to be trusted with memory.
  const end = bytes.length + Math.min(4 * (image.end - image.start), 4 * width * height) + 1024;
  const filled = new Uint8Array(end);
  filled.set(bytes);
  let first: Pixels | undefined;
  for (const filler of FILLERS) {
    filled.fill(filler, bytes.length);
    const decoded = await decoder.decode(stillFile(filled, { ...bitstream, image: { ...image, end } }));
    const pixels = await decoded?.take();
    if (first && pixels) return sharedRows(first, pixels);
    first ??= pixels;
  }
}

function sharedRows({ width, height, data }: Pixels, other: Pixels): Pixels | undefined {
  let same = 0;
  while (same < data.length && data[same] === other.data[same]) same++;
  const rows = Math.floor(same / (width * 4));
  return rows > 0 ? { width, height, data: data.fill(0, rows * width * 4) } : undefined;
}
