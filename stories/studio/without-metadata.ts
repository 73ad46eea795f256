import { openImage, updateWebp } from 'animated-image-kit/codec';
import type { FileFormat } from '../shared/file-format.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const PNG_PICTURE_CHUNKS = /^(IHDR|PLTE|tRNS|IDAT|IEND|acTL|fcTL|fdAT|CgBI|iCCP|cICP|cLLI|sRGB|gAMA|cHRM)$/;
/** The application segments of a JPEG that say what its colours are. */
const JPEG_COLOR_SEGMENTS = /^(JFIF\0|ICC_PROFILE|Adobe)/;
const [START_OF_SCAN, END_OF_IMAGE, FIRST_APPLICATION] = [0xda, 0xd9, 0xe0];

const PICTURE_PARTS: Partial<Record<FileFormat, (bytes: Bytes) => Iterable<Bytes>>> = {
  webp: (bytes) => [updateWebp(bytes, { metadata: { exif: null, xmp: null } })],
  png: pngParts,
  jpeg: jpegParts,
};

/**
 * A file's compressed pictures as they are, with nothing that tells where or by whom they were taken. Undefined where
 * that takes encoding: in other formats, in a damaged file, and where the metadata turns the picture upright.
 */
export async function withoutMetadata(file: File, format: FileFormat): Promise<Blob | undefined> {
  const partsOf = PICTURE_PARTS[format];
  if (!partsOf) return undefined;
  const original = await firstFrameOf(file);
  if (!original) return undefined;
  const parts = partsOf(new Uint8Array(await file.arrayBuffer()));
  // Joined, since Firefox cannot decode a Blob whose first part is too short to tell the format by.
  const bare = new Blob([await new Blob([...parts]).arrayBuffer()]);
  const frame = await firstFrameOf(bare);
  const looksTheSame = frame?.width === original.width && frame.data.every((value, at) => value === original.data[at]);
  return looksTheSame ? bare : undefined;
}

/** Undefined if the file is damaged. */
async function firstFrameOf(file: Blob) {
  const image = await openImage(file);
  const frame = await image.frame(0).finally(() => image.close());
  return image.warnings.length === 0 ? frame : undefined;
}

function* pngParts(bytes: Bytes): Generator<Bytes> {
  const view = new DataView(bytes.buffer);
  yield bytes.subarray(0, 8);
  for (let at = 8, type = ''; type !== 'IEND' && at + 8 <= bytes.length;) {
    const end = at + 12 + view.getUint32(at);
    type = textAt(bytes, at + 4, 4);
    if (PNG_PICTURE_CHUNKS.test(type)) yield bytes.subarray(at, end);
    at = end;
  }
}

/** It stops at the end of the first picture, after which phones store more pictures and videos. */
function* jpegParts(bytes: Bytes): Generator<Bytes> {
  yield bytes.subarray(0, 2);
  for (let at = nextMarker(bytes, 2); at < bytes.length && bytes[at + 1] !== END_OF_IMAGE;) {
    const marker = bytes[at + 1];
    const segmentEnd = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
    const next = nextMarker(bytes, segmentEnd);
    const isPicture = marker < FIRST_APPLICATION || JPEG_COLOR_SEGMENTS.test(textAt(bytes, at + 4, 11));
    if (isPicture) yield bytes.subarray(at, marker === START_OF_SCAN ? next : segmentEnd);
    at = next;
  }
  yield Uint8Array.of(0xff, END_OF_IMAGE);
}

/** Passes over what a scan may hold: 255 followed by 0 or by a restart, and padding. */
function nextMarker(bytes: Bytes, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1];
    const isRestart = code >= 0xd0 && code <= 0xd7;
    if (code !== 0 && code !== 0xff && !isRestart) return at;
  }
  return bytes.length;
}

function textAt(bytes: Bytes, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
