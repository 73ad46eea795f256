import type { ImageMetadata } from '../../../base/image-types.ts';

/** Text without the zeros that end it. It is UTF-8, unless its format names another encoding. */
export function decodeStoredText(bytes: Uint8Array, encoding = 'utf-8'): string {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  // A copy, because a decoder refuses shared memory.
  return new TextDecoder(encoding).decode(new Uint8Array(bytes.subarray(0, end)));
}

/** Adds a line to the file's comments. */
export function addComment(metadata: ImageMetadata, bytes: Uint8Array, encoding?: string): void {
  const line = decodeStoredText(bytes, encoding);
  if (line) metadata.comment = metadata.comment ? `${metadata.comment}\n${line}` : line;
}

/** Whether bytes start with a tag, one character a byte. */
export function startsWith(bytes: Uint8Array, tag: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, tag.length)) === tag;
}
