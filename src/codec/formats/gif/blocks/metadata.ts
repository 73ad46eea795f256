import { concatBytes } from '../../../../base/concat-bytes.ts';
import type { ImageMetadata } from '../../../../base/image-types.ts';
import { addComment, decodeStoredText } from '../../../parts/metadata/stored-text.ts';
import { splitBlocks } from './extensions.ts';
import { APPLICATION_LABEL, COMMENT_LABEL } from './syntax.ts';

/** XMP is stored raw, and followed by this many bytes that lead any sub-block walk to its end. */
const XMP_TRAILER = 258;

/** Adds what an extension holds. `blocks` is its whole chain of sub-blocks, with their length bytes. */
export function readMetadata(label: number, blocks: Uint8Array, metadata: ImageMetadata): void {
  if (label === COMMENT_LABEL) addComment(metadata, concatBytes(splitBlocks(blocks)));
  if (label === APPLICATION_LABEL) readApplication(blocks, metadata);
}

function readApplication(blocks: Uint8Array, metadata: ImageMetadata): void {
  const [name = [], ...data] = splitBlocks(blocks);
  const application = String.fromCharCode(...name);
  if (application === 'ICCRGBG1012' && data.length > 0) metadata.icc = concatBytes(data);
  if (application === 'XMP DataXMP' && blocks.length > 12 + XMP_TRAILER) {
    metadata.xmp = decodeStoredText(blocks.subarray(12, -XMP_TRAILER));
  }
}
