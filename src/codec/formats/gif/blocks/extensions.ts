import { concatBytes } from '../../../../base/concat-bytes.ts';
import type { Dispose, ImageMetadata } from '../../../../base/image-types.ts';
import { ByteReader } from '../../../parts/byte-reader.ts';

// Each function takes an extension's whole chain of sub-blocks, with its length bytes.

/** What a graphic control extension says about the next image. */
export interface Control {
  storedDuration: number;
  dispose: Dispose;
  /** The transparent index, or -1. */
  transparent: number;
}

export const NO_CONTROL: Control = { storedDuration: 0, dispose: 'none', transparent: -1 };

/** Browsers read the undefined method 4 as 3, and 5 to 7 as "keep". */
const DISPOSALS: Dispose[] = ['none', 'none', 'background', 'previous', 'previous', 'none', 'none', 'none'];

/** XMP is stored raw, and followed by this many bytes that lead any sub-block walk to its end. */
const XMP_TRAILER = 258;

export function readControl(blocks: Uint8Array): Control | undefined {
  const reader = new ByteReader(blocks, 'little');
  if (reader.u8() < 4) return;
  const flags = reader.u8();
  const storedDuration = reader.u16() * 10;
  return { storedDuration, dispose: DISPOSALS[(flags >> 2) & 7], transparent: flags & 1 ? reader.u8() : -1 };
}

export function readComment(blocks: Uint8Array, metadata: ImageMetadata): void {
  const text = decodeText(concatBytes(splitBlocks(blocks)));
  if (text) metadata.comment = metadata.comment ? `${metadata.comment}\n${text}` : text;
}

/** Fills in metadata, and returns the total number of plays if this is a loop block. */
export function readApplication(blocks: Uint8Array, metadata: ImageMetadata): number | undefined {
  const [name = [], ...data] = splitBlocks(blocks);
  const application = String.fromCharCode(...name);
  if (application === 'ICCRGBG1012' && data.length > 0) metadata.icc = concatBytes(data);
  if (application === 'XMP DataXMP' && blocks.length > 12 + XMP_TRAILER) {
    metadata.xmp = decodeText(blocks.subarray(12, -XMP_TRAILER));
  }
  if (application !== 'NETSCAPE2.0' && application !== 'ANIMEXTS1.0') return;
  const loop = data.find((block) => block.length >= 3 && (block[0] & 7) === 1);
  const repeats = loop && loop[1] | (loop[2] << 8);
  return repeats && repeats + 1;
}

function splitBlocks(blocks: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(blocks, 'little');
  const parts = [];
  for (let size = reader.u8(); size > 0; size = reader.u8()) parts.push(reader.take(size));
  return parts;
}

/** The standard asks for ASCII. Real files hold UTF-8, or else Latin-1. */
function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}
