import { checkNames, type Names } from '../../../base/options/check-names.ts';
import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { checkInteger, checkNumber } from '../../../base/options/check-option.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { MIN_DURATION } from '../../parts/patches/frame-pacer.ts';
import {
  chunkAt,
  chunkParts,
  FILE_HEADER_BYTES,
  findBitstream,
  HAS_ALPHA,
  IS_ANIMATED,
  littleEndian,
  readU24,
} from './webp-chunks.ts';
import { extendedFile, MAX_DURATION, MAX_LOOP_COUNT } from './webp-file.ts';

/** What to change in a WebP. What is left out stays as it is. */
export interface WebpChanges {
  /** Each field replaces the file's own, and `null` removes it. WebP has no place for a comment. */
  metadata?: {
    /** The ICC colour profile. */
    icc?: Uint8Array | null;
    /** EXIF data, from its TIFF header on. */
    exif?: Uint8Array | null;
    /** The XMP packet. */
    xmp?: string | null;
  };
  /** The total number of plays; 0 is forever. */
  loopCount?: number;
  /** Milliseconds, for all frames or one a frame. Each is 11 or more, as a shorter one would be shown for 100. */
  durations?: number | readonly number[];
}

interface StoredChunk {
  type: string;
  data: Uint8Array;
}

const CHANGES: Names<WebpChanges> = { metadata: true, loopCount: true, durations: true };
/** An opened image's metadata may have a comment, which WebP has no place for. */
const METADATA: Names<ImageMetadata> = { icc: true, exif: true, xmp: true, comment: true };
const METADATA_CHUNKS = { icc: 'ICCP', exif: 'EXIF', xmp: 'XMP ' } as const;
/** Where the fields lie in the data of an ANIM and an ANMF chunk. */
const LOOP_COUNT_AT = 4;
const DURATION_AT = 12;

/** Gives a copy of a WebP with other metadata, loop count or durations. Its pixels are not encoded again. */
export function updateWebp(bytes: Uint8Array, changes: WebpChanges): Uint8Array<ArrayBuffer> {
  const { metadata = {}, loopCount, durations } = changes;
  checkNames('the changes for updateWebp', changes, CHANGES);
  checkNames('metadata', metadata, METADATA);
  checkInteger('loopCount', loopCount, 0, MAX_LOOP_COUNT);
  const chunks = readChunks(bytes);
  const frameCount = chunks.filter(({ type }) => type === 'ANMF').length;
  if (frameCount === 0 && (loopCount !== undefined || durations !== undefined)) {
    throw new RangeError('This WebP is a still image, which has no loop count or durations. Leave them out.');
  }
  const newDurations = durations === undefined ? undefined : roundDurations(durations, frameCount);

  let frame = 0;
  const body = chunks.flatMap(({ type, data }) => {
    if (['VP8X', ...Object.values(METADATA_CHUNKS)].includes(type)) return [];
    if (type === 'ANIM' && loopCount !== undefined) return withField(type, data, LOOP_COUNT_AT, loopCount, 2);
    if (type === 'ANMF' && newDurations) return withField(type, data, DURATION_AT, newDurations[frame++], 3);
    return chunkParts(type, data);
  });
  const [icc, exif, xmp] = (['icc', 'exif', 'xmp'] as const).map((name) => {
    const value = metadata[name];
    if (value === undefined) return chunks.find(({ type }) => type === METADATA_CHUNKS[name])?.data;
    return value === null ? undefined : metadataBytes(name, value);
  });
  const { flags, ...size } = readHeader(bytes, chunks[0]);
  return extendedFile(size, flags, body, { icc, exif, xmp });
}

function readChunks(bytes: Uint8Array): StoredChunk[] {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError('updateWebp takes the bytes of a WebP as a Uint8Array.');
  const file = chunkAt(bytes, 0);
  if (file?.type !== 'RIFF' || String.fromCharCode(...bytes.subarray(file.start, FILE_HEADER_BYTES)) !== 'WEBP') {
    throw new ImageError('unsupported', 'These bytes are not a WebP. Use encodeImage for other formats.');
  }
  const chunks: StoredChunk[] = [];
  for (let position = FILE_HEADER_BYTES; position + 8 <= file.end || chunks.length === 0;) {
    const chunk = chunkAt(bytes, position);
    if (!chunk || chunk.end > bytes.length) throw corrupt(`The WebP breaks off at byte ${bytes.length}`);
    chunks.push({ type: chunk.type, data: bytes.subarray(chunk.start, chunk.end) });
    position = chunk.next;
  }
  return chunks;
}

function readHeader(bytes: Uint8Array, first: StoredChunk): Size & { flags: number } {
  if (first.type !== 'VP8X') {
    const { width, height, opaque } = findBitstream(bytes, FILE_HEADER_BYTES);
    return { width, height, flags: opaque ? 0 : HAS_ALPHA };
  }
  const data = new ByteReader(first.data, 'little');
  return { flags: data.u32() & (HAS_ALPHA | IS_ANIMATED), width: readU24(data) + 1, height: readU24(data) + 1 };
}

/** Whole milliseconds with the same total. */
function roundDurations(durations: number | readonly number[], frameCount: number): number[] {
  const list = typeof durations === 'number' ? new Array<number>(frameCount).fill(durations) : durations;
  if (list?.length !== frameCount) {
    throw new RangeError(`durations must be a number, or one for each of the ${frameCount} frames.`);
  }
  let elapsed = 0;
  return Array.from(list, (duration) => {
    checkNumber('Each of durations', duration ?? null, MIN_DURATION, MAX_DURATION);
    const start = Math.round(elapsed);
    return Math.round((elapsed += duration)) - start;
  });
}

function withField(type: string, data: Uint8Array, at: number, value: number, length: number): Uint8Array[] {
  if (data.length < at + length) throw corrupt(`The WebP's ${type} chunk is too short`);
  return chunkParts(type, data.subarray(0, at), littleEndian(value, length), data.subarray(at + length));
}

function metadataBytes(name: keyof typeof METADATA_CHUNKS, value: unknown): Uint8Array {
  if (name === 'xmp' && typeof value === 'string') return new TextEncoder().encode(value);
  if (name !== 'xmp' && ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  throw new TypeError(`metadata.${name} must be ${name === 'xmp' ? 'a string' : 'a Uint8Array'} or null.`);
}
