import { concatBytes } from '../../../base/concat-bytes.ts';
import { checkLimit } from '../../../base/limits.ts';
import { inflatePieces } from '../../../kernels/png/png-js.ts';
import type { ReaderContext } from '../../parts/reading/format-reader.ts';
import { addComment, decodeStoredText } from '../../parts/metadata/stored-text.ts';
import { COMMENT_KEYWORD, XMP_KEYWORD } from './png-chunks.ts';

/** What all the metadata of a file may inflate to. The picture is worth showing without it. */
const MAX_INFLATED_BYTES = 2 ** 24;
const MAX_KEYWORD_BYTES = 79;

/** Returns a function that takes any chunk, and keeps what it says if it is metadata. */
export function createMetadataReader(context: ReaderContext): (type: string, data: Uint8Array) => void {
  const { metadata, limits } = context;
  let inflatedBytes = 0;

  function inflate(zlib: Uint8Array): Uint8Array | undefined {
    const room = Math.min(MAX_INFLATED_BYTES, limits.maxBytes) - inflatedBytes;
    const pieces: Uint8Array[] = [];
    inflatePieces(zlib.subarray(2), room + 1, (piece) => {
      pieces.push(piece);
      inflatedBytes += piece.length;
    });
    checkLimit(limits, 'maxBytes', inflatedBytes, `The PNG's metadata inflates to ${inflatedBytes} bytes or more`);
    if (inflatedBytes <= MAX_INFLATED_BYTES) return concatBytes(pieces);
    context.warn("Some of the PNG's metadata inflates to over 16 MiB, and was left out.");
  }

  function readText(type: string, body: Uint8Array): Uint8Array | undefined {
    if (type !== 'iTXt') return type === 'zTXt' ? inflate(body.subarray(1)) : body;
    // A language and a translated keyword come first.
    const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
    return body[0] === 1 ? inflate(text) : text;
  }

  return (type, data) => {
    if (type === 'eXIf') metadata.exif ??= new Uint8Array(data);
    if (!['iCCP', 'tEXt', 'zTXt', 'iTXt'].includes(type)) return;
    const keywordEnd = data.indexOf(0);
    if (keywordEnd < 0 || keywordEnd > MAX_KEYWORD_BYTES) return;
    const keyword = String.fromCharCode(...data.subarray(0, keywordEnd));
    const body = data.subarray(keywordEnd + 1);
    if (type === 'iCCP') {
      const profile = inflate(body.subarray(1));
      if (profile?.length) metadata.icc ??= profile;
    } else if (keyword === XMP_KEYWORD) {
      const xmp = readText(type, body);
      if (xmp?.length) metadata.xmp ??= decodeStoredText(xmp);
    } else if (keyword.toLowerCase() === COMMENT_KEYWORD.toLowerCase()) {
      const comment = readText(type, body);
      if (comment) addComment(metadata, comment, type === 'iTXt' ? 'utf-8' : 'latin1');
    }
  };
}
