import { corrupt } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { type IndexSteps, need } from '../../parts/reading/index-steps.ts';
import { TYPE } from './tiff-tags.ts';

/** Bytes in one value, by type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

/** A field, and where in the file its values are. */
export interface Field {
  type: number;
  count: number;
  start: number;
  end: number;
}

export interface Directory {
  fields: Map<number, Field>;
  /** Where the next directory starts, or 0. */
  next: number;
}

/** The structure that TIFF, BigTIFF and EXIF share: directories of tagged fields. */
export class TiffFile {
  order: 'little' | 'big' = 'little';
  private offsetBytes = 4;
  private readonly source: { readonly bytes: Uint8Array };
  private bytesRead = 0;
  private furthest = 0;

  constructor(source: { readonly bytes: Uint8Array }) {
    this.source = source;
  }

  get bytes(): Uint8Array {
    return this.source.bytes;
  }

  /** Gives where the first directory starts. */
  *readHeader(): IndexSteps<number> {
    yield* need(8, 'the TIFF header');
    this.order = this.bytes[0] === 0x49 ? 'little' : 'big';
    if (this.at(2).u16() === 43) this.offsetBytes = 8;
    yield* need(this.offsetBytes * 2, 'the TIFF header');
    return this.unsigned(this.at(this.offsetBytes), this.offsetBytes);
  }

  /** Waits for a directory and its values. Fields whose values lie outside the file are left out. */
  *readDirectory(start: number): IndexSteps<Directory> {
    const { offsetBytes } = this;
    const countBytes = offsetBytes === 8 ? 8 : 2;
    const entryBytes = 4 + 2 * offsetBytes;
    yield* need(start + countBytes, 'a TIFF directory');
    const end = start + countBytes + this.unsigned(this.at(start), countBytes) * entryBytes;
    yield* need(end, 'a TIFF directory');
    this.countRead({ start, end });
    const fields = new Map<number, Field>();
    for (let at = start + countBytes; at < end; at += entryBytes) {
      const entry = this.at(at);
      const [tag, type, count] = [entry.u16(), entry.u16(), this.unsigned(entry, offsetBytes)];
      const length = count * (TYPE_BYTES[type] ?? 0);
      const values = length > offsetBytes ? this.unsigned(entry, offsetBytes) : entry.position;
      if (length === 0 || fields.has(tag) || !(yield values + length)) continue;
      fields.set(tag, { type, count, start: values, end: values + length });
      this.furthest = Math.max(this.furthest, values + length);
    }
    return { fields, next: (yield end + offsetBytes) ? this.unsigned(this.at(end), offsetBytes) : 0 };
  }

  /** Notes work done on a run of bytes. Parts that point into one another could make it grow with the square. */
  countRead({ start, end }: { start: number; end: number }): void {
    this.bytesRead += end - start;
    this.furthest = Math.max(this.furthest, end);
    if (this.bytesRead > 4 * this.furthest) throw corrupt("The TIFF's directories overlap");
  }

  /** One of a field's values, as a number that is not negative. */
  number(field: Field | undefined, index = 0): number | undefined {
    if (!field || index >= field.count) return undefined;
    const size = TYPE_BYTES[field.type];
    const reader = this.at(field.start + index * size);
    return field.type === TYPE.rational ? reader.u32() / (reader.u32() || 1) : this.unsigned(reader, size);
  }

  /** A view of a field's bytes. */
  bytesOf({ start, end }: Field): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  private at(position: number): ByteReader {
    return new ByteReader(this.bytes, this.order, position);
  }

  private unsigned(reader: ByteReader, size: number): number {
    if (size < 8) return size === 1 ? reader.u8() : size === 2 ? reader.u16() : reader.u32();
    const [first, second] = [reader.u32(), reader.u32()];
    return this.order === 'little' ? second * 2 ** 32 + first : first * 2 ** 32 + second;
  }
}
