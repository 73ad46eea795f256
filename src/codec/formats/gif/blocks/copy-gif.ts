import { concatBytes } from '../../../../base/concat-bytes.ts';
import type { ImageMetadata } from '../../../../base/image-types.ts';
import { loopBytes, metadataBlocks } from './block-bytes.ts';
import { readControl } from './extensions.ts';
import { CONTROL_LABEL, EXTENSION, IMAGE, TRAILER } from './syntax.ts';

const HEADER_BYTES = 13;
const DESCRIPTOR_BYTES = 10;

const tableLength = (flags: number) => (flags & 0x80 ? 6 << (flags & 7) : 0);
const blocksStart = (bytes: Uint8Array) => HEADER_BYTES + tableLength(bytes[10]);

/** The first frames of a GIF that has been opened, compressed as they are, with another loop count and other metadata. */
export function copyGif(
  bytes: Uint8Array,
  { frameCount, loopCount, metadata }: { frameCount: number; loopCount: number; metadata?: ImageMetadata },
): Uint8Array<ArrayBuffer> {
  const signature = new TextEncoder().encode('GIF89a');
  const screen = bytes.subarray(signature.length, blocksStart(bytes));
  const { blocks } = frameBlocks(bytes, frameCount);
  const end = Uint8Array.of(TRAILER);
  return concatBytes([signature, screen, loopBytes(loopCount), ...metadataBlocks(metadata), ...blocks, end]);
}

/**
 * Whether a frame that names no transparent colour is disposed to the background. Browsers clear its place, and other
 * decoders fill it with the background colour.
 */
export function restoresBackgroundColor(bytes: Uint8Array, frameCount: number): boolean {
  return frameBlocks(bytes, frameCount).blocks.some((block) => {
    const control = block[0] === EXTENSION ? readControl(block.subarray(2)) : undefined;
    return control?.dispose === 'background' && control.transparent < 0;
  });
}

/** Whether the file ends inside its first image. A later one that is cut is never listed. */
export function breaksOffInFirstFrame(bytes: Uint8Array): boolean {
  return frameBlocks(bytes, 1).isCutShort;
}

/** The images of the first frames, and their control blocks. */
function frameBlocks(bytes: Uint8Array, frameCount: number): { blocks: Uint8Array[]; isCutShort: boolean } {
  const blocks = [];
  let at = blocksStart(bytes);
  for (let frames = 0; frames < frameCount && (bytes[at] === IMAGE || bytes[at] === EXTENSION);) {
    const start = at;
    const isImage = bytes[at] === IMAGE;
    // An image's data follows its code size, and an extension's its label.
    at += isImage ? DESCRIPTOR_BYTES + tableLength(bytes[at + DESCRIPTOR_BYTES - 1]) + 1 : 2;
    while (bytes[at] > 0) at += bytes[at] + 1;
    at++;
    if (isImage || bytes[start + 1] === CONTROL_LABEL) blocks.push(bytes.subarray(start, at));
    if (isImage) frames++;
  }
  return { blocks, isCutShort: at > bytes.length };
}
