import { corrupt } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import {
  type BlockCoder,
  readFirstAc,
  readFirstDc,
  type ReadBlock,
  readWholeBlock,
  refineAc,
  refineDc,
} from './jpeg-blocks.ts';
import type { EntropyReader, HuffmanTable } from './jpeg-entropy.ts';
import { inverseDct } from './jpeg-idct.ts';
import type { JpegPicture, Plane } from './jpeg-picture.ts';

/** What the segments before a scan have defined. */
export interface Tables {
  /** Indexed as stored: DC tables from 0, AC tables from 16. */
  huffman: HuffmanTable[];
  quantizers: Float64Array[];
  restartInterval: number;
}

interface Scan {
  parts: { plane: Plane; coder: BlockCoder }[];
  readBlock: ReadBlock;
}

/** Decodes one scan into the picture, as far as its data goes. */
export function decodeScan(picture: JpegPicture, tables: Tables, header: Uint8Array, reader: EntropyReader): void {
  const { parts, readBlock } = readScanHeader(picture, tables, header, reader);
  // With one component, a coding unit is a single block, and the grid is that component's own.
  const lone = parts.length === 1 ? parts[0].plane : undefined;
  const columns = lone ? Math.ceil(lone.width / 8) : picture.unitColumns;
  const total = columns * (lone ? Math.ceil(lone.height / 8) : picture.unitRows);
  const interval = tables.restartInterval || total;
  const scratch = new Int16Array(64);

  function readUnit(column: number, row: number): void {
    for (const { plane, coder } of parts) {
      const across = lone ? 1 : plane.across;
      const down = lone ? 1 : plane.down;
      for (let y = row * down; y < (row + 1) * down; y++) {
        for (let x = column * across; x < (column + 1) * across; x++) {
          if (plane.blocks) {
            readBlock(coder, plane.blocks, (y * plane.stride + x * 8) * 8);
          } else {
            readWholeBlock(coder, scratch.fill(0), 0);
            inverseDct(scratch, 0, plane.quantizer!, plane.samples, (y * plane.stride + x) * 8, plane.stride);
          }
        }
      }
    }
  }

  let unit = 0;
  for (let index = 0; ;) {
    for (const end = Math.min(unit + interval, total); unit < end; unit++) {
      readUnit(unit % columns, Math.floor(unit / columns));
      if (reader.exhausted) break;
    }
    picture.damaged ||= reader.exhausted;
    const marker = unit < total ? reader.restart() : -1;
    if (marker < 0) break;
    // Markers count in eights, which shows when some were lost with their data.
    const lost = (marker - index) & 7;
    picture.damaged ||= lost > 0;
    index += 1 + (lost <= 2 ? lost : 0);
    unit = index * interval;
    for (const { coder } of parts) coder.previousDc = coder.emptyRun = 0;
  }
  picture.damaged ||= unit < total;
  const unitHeight = (8 * picture.down) / (lone?.down ?? 1);
  const rows = unit < total ? Math.floor(Math.floor(unit / columns) * unitHeight) : picture.height;
  picture.rows = Math.max(picture.rows, rows);
}

function readScanHeader(picture: JpegPicture, tables: Tables, header: Uint8Array, reader: EntropyReader): Scan {
  const fields = new ByteReader(header, 'big');
  const selectors = Array.from({ length: fields.u8() }, () => fields.take(2));
  const [first, last, bits] = picture.progressive ? fields.take(3) : [0, 63, 0];
  if (selectors.length === 0 || (first > 0 && (last > 63 || selectors.length > 1))) {
    throw corrupt('The JPEG has an impossible scan');
  }
  const refining = bits >> 4 > 0;
  const needsDc = first === 0 && !refining;
  const needsAc = first > 0 || !picture.progressive;
  const unused = new Set(picture.planes);
  const parts = selectors.map(([id, choice]) => {
    // Some writers give every component the same id.
    const plane = [...unused].find((candidate) => candidate.id === id);
    if (!plane) throw corrupt('A scan of the JPEG names a component that it does not have');
    unused.delete(plane);
    plane.quantizer ??= tables.quantizers[plane.table];
    const dcTable = tables.huffman[choice >> 4];
    const acTable = tables.huffman[16 + (choice & 15)];
    if (!plane.quantizer || (needsDc && !dcTable) || (needsAc && !acTable)) {
      throw corrupt('A scan of the JPEG uses a table that is missing');
    }
    return { plane, coder: { reader, dcTable, acTable, first, last, shift: bits & 15, previousDc: 0, emptyRun: 0 } };
  });
  if (first === 0) return { parts, readBlock: refining ? refineDc : readFirstDc };
  return { parts, readBlock: refining ? refineAc : readFirstAc };
}
