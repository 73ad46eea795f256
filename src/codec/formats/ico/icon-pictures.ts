import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import type { IconPicture, ImageFormat } from '../../../base/image-types.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { decodeEmbedded } from '../../parts/reading/decode-embedded.ts';
import type { ReaderContext } from '../../parts/reading/format-reader.ts';
import { startsWith } from '../../parts/metadata/stored-text.ts';

/** Samples a pixel, by PNG colour type. */
const PNG_SAMPLES = [1, 0, 3, 1, 2, 0, 4];

interface RankedPicture extends IconPicture {
  /** The depth that the directory states. It outranks the picture's own, since a PNG of 16 colours may be RGBA. */
  listedDepth?: number;
}

/** The pictures of an ICO or ICNS file, as its reader finds them. */
export class IconPictures<Picture extends RankedPicture> {
  /** Why pictures were left out. */
  readonly faults: ImageError[] = [];
  private readonly context: ReaderContext;
  private readonly found: Picture[] = [];

  constructor(context: ReaderContext) {
    this.context = context;
  }

  /** Adds the picture that `describe` gives, if any. One that cannot be read does not spoil the others. */
  add(describe: () => Picture | undefined): void {
    try {
      const picture = describe();
      if (picture) this.found.push(picture);
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      this.faults.push(error);
    }
  }

  /** Reports the header, and gives the caller's choice or else the largest picture with the most colours. */
  choose(): Picture {
    const { context, found, faults } = this;
    if (found.length === 0) throw faults[0] ?? corrupt('The icon file holds no picture');
    for (const fault of faults) context.warn(`A picture in the icon file was left out. ${fault.message}`);
    const chosen = context.picture === undefined ? [...found].sort(byQuality)[0] : found[context.picture];
    if (!chosen) {
      throw new RangeError(`picture must be from 0 to ${found.length - 1} for this file, not ${context.picture}.`);
    }
    const pictures = found.map(({ width, height, bitDepth }) => ({ width, height, bitDepth }));
    context.setHeader({ width: chosen.width, height: chosen.height, hasAlpha: true, loopCount: 0, pictures });
    return chosen;
  }
}

function byQuality(a: RankedPicture, b: RankedPicture): number {
  const byListedDepth = (b.listedDepth ?? 0) - (a.listedDepth ?? 0);
  return b.width * b.height - a.width * a.height || byListedDepth || b.bitDepth - a.bitDepth;
}

/** What the header of a PNG says, or `undefined` for other bytes. */
export function describePng(bytes: Uint8Array): IconPicture | undefined {
  if (!startsWith(bytes, '\x89PNG')) return undefined;
  const reader = new ByteReader(bytes, 'big', 16);
  return { width: reader.u32(), height: reader.u32(), bitDepth: reader.u8() * (PNG_SAMPLES[reader.u8()] ?? 0) };
}

/** Decodes a picture that is a file of its own. */
export async function decodePicture(
  context: ReaderContext,
  format: ImageFormat,
  { width, height, start, end }: IconPicture & { start: number; end: number },
): Promise<Pixels> {
  const pixels = await decodeEmbedded(context, format, context.bytes.subarray(start, end));
  if (pixels.width !== width || pixels.height !== height) throw corrupt('A picture in the icon has the wrong size');
  return pixels;
}
