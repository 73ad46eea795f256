import type { ImageFormat } from '../../../base/image-types.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import type { ReaderContext } from './format-reader.ts';

/** Decodes a whole file that lies within another, such as a PNG in an icon, under the same limits. */
export async function decodeEmbedded(outer: ReaderContext, format: ImageFormat, bytes: Uint8Array): Promise<Pixels> {
  const inner = await outer.createInner(format);
  try {
    await inner.load(bytes);
    const [frame] = inner.frames;
    const isWhole = frame.width === inner.header!.width && frame.height === inner.header!.height;
    return (await (isWhole ? inner.reader.patch(0) : inner.createCompositor().advance(0)))!;
  } finally {
    inner.warnings.forEach(outer.warn);
    inner.close();
  }
}
