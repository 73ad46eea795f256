import type { ImageMetadata } from '../../../base/image-types.ts';

/** Text whose encoding the format leaves open: UTF-8 if it is valid as that, otherwise Latin-1. */
export function decodeStoredText(bytes: Uint8Array): string {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  const text = new Uint8Array(bytes.subarray(0, end));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(text);
  } catch {
    return new TextDecoder('latin1').decode(text);
  }
}

/** Adds a line to the file's comments. */
export function addComment(metadata: ImageMetadata, bytes: Uint8Array): void {
  const line = decodeStoredText(bytes);
  if (line) metadata.comment = metadata.comment ? `${metadata.comment}\n${line}` : line;
}

/** Whether bytes start with a tag, one character a byte. */
export function startsWith(bytes: Uint8Array, tag: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, tag.length)) === tag;
}
