import { ImageError } from '../../../base/image-error.ts';

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, or the encoding that an XML file declares. */
export function decodeAtlasText(bytes: Uint8Array): string {
  for (const encoding of [unicodeEncodingOf(bytes), declaredEncodingOf(bytes)]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes).trim();
    } catch {
      // Guessing at a code page would silently change the names of tags and images.
    }
  }
  throw new ImageError('corrupt', 'The atlas is not text in UTF-8 or UTF-16. Save it as UTF-8.');
}

function unicodeEncodingOf([first, second]: Uint8Array): string {
  // An atlas starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

function declaredEncodingOf(bytes: Uint8Array): string | undefined {
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1];
}
