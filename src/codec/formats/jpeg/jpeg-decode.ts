import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { startsWith } from '../../parts/metadata/stored-text.ts';
import { createHuffmanTable, EntropyReader } from './jpeg-entropy.ts';
import { createQuantizer } from './jpeg-idct.ts';
import * as markers from './jpeg-markers.ts';
import { createPicture, finishPicture, type JpegPicture } from './jpeg-picture.ts';
import { decodeScan, type Tables } from './jpeg-scan.ts';
import { standardHuffmanTables } from './jpeg-standard-tables.ts';

/** A scan of a few bytes can cost a pass over the whole picture. Real files have about ten. */
const MAX_SCANS = 100;

/**
 * Decodes as much of a JPEG as is there and sound. It may have no rows at all.
 * `streams` are read in turn, since a TIFF keeps the tables apart from the picture.
 * `check` may refuse the header before any memory is taken.
 */
export function decodeJpeg(streams: Uint8Array[], check: (header: markers.FrameHeader) => void): JpegPicture {
  const tables: Tables = { huffman: [...standardHuffmanTables()], quantizers: [], restartInterval: 0 };
  let picture: JpegPicture | undefined;
  let adobeTransform: number | undefined;
  let isJfif = false;
  let scans = 0;

  function readSegment(marker: number, body: Uint8Array): void {
    if (marker === markers.HUFFMAN_TABLES) readHuffmanTables(new ByteReader(body, 'big'), tables);
    if (marker === markers.QUANTIZATION_TABLES) readQuantizers(new ByteReader(body, 'big'), tables);
    if (marker === markers.RESTART_INTERVAL) tables.restartInterval = new ByteReader(body, 'big').u16();
    if (marker === markers.APP0 && startsWith(body, 'JFIF')) isJfif = true;
    if (marker === markers.APP14 && startsWith(body, 'Adobe')) adobeTransform = body[11];
    if (markers.isFrameHeader(marker)) {
      if (picture) throw corrupt('The JPEG has two frame headers');
      const header = markers.readFrameHeader(marker, body);
      check(header);
      picture = createPicture(header);
    }
  }

  function readStream(bytes: Uint8Array): void {
    for (let at = markers.findSegment(bytes, 0); at + 4 <= bytes.length;) {
      const marker = bytes[at + 1];
      const end = markers.segmentEnd(bytes, at);
      if (marker === markers.END_OF_IMAGE || end > bytes.length) return;
      const body = bytes.subarray(at + 4, end);
      if (marker === markers.START_OF_SCAN && picture) {
        if (++scans > MAX_SCANS) throw corrupt(`The JPEG has over ${MAX_SCANS} scans`);
        const reader = new EntropyReader(bytes, end);
        decodeScan(picture, tables, body, reader);
        at = markers.findSegment(bytes, reader.position);
      } else {
        readSegment(marker, body);
        at = markers.findSegment(bytes, end);
      }
    }
  }

  try {
    streams.forEach(readStream);
  } catch (error) {
    if (!(error instanceof ImageError) || !picture?.rows) throw error;
    picture.damaged = true;
  }
  if (!picture) throw corrupt('The JPEG has no frame header');
  const count = picture.planes.length;
  if (count === 3 && isJfif) picture.ycc = true;
  else if (count >= 3 && adobeTransform !== undefined) picture.ycc = adobeTransform !== 0;
  finishPicture(picture);
  return picture;
}

function readHuffmanTables(reader: ByteReader, tables: Tables): void {
  while (reader.has(17)) {
    const slot = reader.u8();
    const counts = reader.take(16);
    tables.huffman[slot] = createHuffmanTable(counts, reader.take(counts.reduce((sum, count) => sum + count)));
  }
}

function readQuantizers(reader: ByteReader, tables: Tables): void {
  while (reader.has(65)) {
    const kind = reader.u8();
    const steps = Array.from({ length: 64 }, () => (kind >> 4 ? reader.u16() : reader.u8()));
    tables.quantizers[kind & 15] = createQuantizer(steps);
  }
}
