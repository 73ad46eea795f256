import { concatBytes } from '../../../base/concat-bytes.ts';
import type { Size } from '../../../base/pixel-types.ts';
import type { WriterContext, WriterFrame } from '../../parts/writing/format-writer.ts';
import { createPngWriter } from '../png/png-writer.ts';

/** A picture as a PNG in RGBA, the one kind that every system takes in an icon. */
export async function encodeIconPng({ options, loadWasm }: WriterContext, frame: WriterFrame): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const writer = createPngWriter({
    options: { format: 'png', loopCount: 0, optimize: false, speed: options.speed },
    write: (part) => void parts.push(part),
    loadWasm,
  });
  await writer.add(frame);
  await writer.finish();
  return concatBytes(parts);
}

export function checkNewSize(earlier: Size[], { width, height }: Size): void {
  if (!earlier.some((size) => size.width === width && size.height === height)) return;
  throw new RangeError(`An icon file holds one picture of each size, and has one of ${width}×${height} already.`);
}
