import { corrupt } from '../../../base/file-errors.ts';
import { orientRect, orientSize } from '../../../pixels/geometry/orient.ts';
import { covers } from '../../../pixels/buffers/rect.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { exifOrientation } from '../../parts/metadata/exif.ts';
import type { ImageHeader, ReaderContext, StoredFrame } from '../../parts/reading/format-reader.ts';
import { decodeStoredText } from '../../parts/metadata/stored-text.ts';
import {
  type Bitstream,
  type Chunk,
  chunkAt,
  DISPOSES,
  FILE_HEADER_BYTES,
  findBitstream,
  HAS_ALPHA,
  IS_ANIMATED,
  OVERWRITES,
  readU24,
} from './webp-chunks.ts';
import { ExifSearch, readExif } from './webp-exif.ts';

export interface WebpFrame {
  stored: StoredFrame;
  bitstream: Bitstream;
}

/** Enough of a VP8 or VP8L chunk to tell its size. */
const BITSTREAM_HEADER_BYTES = 10;

/** Walks the chunks of a WebP as they arrive, and reports each frame once its chunk is whole. */
export class WebpIndex {
  readonly frames: WebpFrame[] = [];
  /** As stored. What is reported is upright. */
  header: ImageHeader | undefined;
  orientation = 1;

  private readonly context: ReaderContext;
  private search: ExifSearch | undefined;
  private position = FILE_HEADER_BYTES;
  private animated = false;
  /** Where the ALPH chunk of a still image starts. */
  private alphaPosition: number | undefined;

  constructor(context: ReaderContext) {
    this.context = context;
    // Chromium shows a WebP as it is stored, and a view must agree with an `<img>`.
    if (!context.isForView) this.search = new ExifSearch();
  }

  advance(ended: boolean): void {
    if (!this.knowsOrientation(ended)) return;
    const { bytes } = this.context;
    const fileEnd = chunkAt(bytes, 0)?.end ?? Infinity;
    for (let chunk; this.position + 8 <= fileEnd && (chunk = chunkAt(bytes, this.position));) {
      // A simple file has no header but that of its bitstream.
      if (!this.header && chunk.type !== 'VP8X') {
        if (!isImage(chunk)) throw corrupt('The WebP does not start with its header');
        if (bytes.length < Math.min(chunk.start + BITSTREAM_HEADER_BYTES, chunk.end)) break;
        const { width, height, opaque } = findBitstream(bytes, this.position);
        this.setHeader({ width, height, hasAlpha: !opaque, loopCount: 1 });
      }
      if (chunk.end > bytes.length) break;
      this.interpret(chunk);
      this.position = chunk.next;
    }
    if (ended && this.position + 8 <= fileEnd) throw corrupt(`The WebP breaks off at byte ${bytes.length}`);
  }

  /** The first frame while it arrives. Throws if too little of it is there. */
  partialFrame(): WebpFrame | undefined {
    const chunk = chunkAt(this.context.bytes, this.position);
    if (!this.header || this.frames.length > 0 || !chunk || !this.holdsFrame(chunk)) return undefined;
    return this.readFrame(chunk);
  }

  /** The orientation decides the size, so nothing is reported before it. */
  private knowsOrientation(ended: boolean): boolean {
    const { search, context } = this;
    if (!search) return true;
    if (!search.advance(context.bytes) && !ended) return false;
    if (search.exif) context.metadata.exif = search.exif;
    this.orientation = exifOrientation(search.exif);
    this.search = undefined;
    return true;
  }

  private interpret(chunk: Chunk): void {
    const { header, context } = this;
    const bytes = context.bytes.subarray(chunk.start, chunk.end);
    const data = new ByteReader(bytes, 'little');
    if (!header) {
      const flags = data.u32();
      this.animated = (flags & IS_ANIMATED) !== 0;
      const [width, height] = [readU24(data) + 1, readU24(data) + 1];
      const extended = { width, height, hasAlpha: (flags & HAS_ALPHA) !== 0, loopCount: this.animated ? 0 : 1 };
      // An animation's header is reported with its loop count, which comes later.
      if (this.animated) this.header = extended;
      else this.setHeader(extended);
    } else if (this.holdsFrame(chunk)) {
      this.report(this.readFrame(chunk), header);
    } else if (chunk.type === 'ANIM' && this.animated) {
      // The background colour is a hint, which no browser follows.
      data.skip(4);
      this.setHeader({ ...header, loopCount: data.u16() });
    } else if (chunk.type === 'ALPH' && header.hasAlpha) {
      // As in browsers, a still image that does not declare its alpha has none.
      this.alphaPosition ??= this.position;
    } else if (chunk.type === 'ICCP') {
      context.metadata.icc ??= new Uint8Array(bytes);
      // Chromium ignores the profile of an animation.
      if (!this.animated && this.frames.length === 0) context.colorSpace = unlessSrgb({ icc: context.metadata.icc });
    } else if (chunk.type === 'EXIF') {
      context.metadata.exif ??= readExif(context.bytes, chunk);
    } else if (chunk.type === 'XMP ') {
      context.metadata.xmp ??= decodeStoredText(bytes);
    }
  }

  private holdsFrame(chunk: Chunk): boolean {
    return this.animated ? chunk.type === 'ANMF' : isImage(chunk) && this.frames.length === 0;
  }

  private readFrame(chunk: Chunk): WebpFrame {
    const canvas = this.header!;
    const bytes = this.context.bytes.subarray(0, chunk.end);
    const data = new ByteReader(bytes, 'little', chunk.start);
    const field = () => readU24(data);
    const [x, y, statedWidth, statedHeight, storedDuration, flags] = this.animated
      ? [2 * field(), 2 * field(), field() + 1, field() + 1, field(), data.u8()]
      : [0, 0, canvas.width, canvas.height, 0, OVERWRITES];
    const bitstream = findBitstream(bytes, this.animated ? data.position : (this.alphaPosition ?? this.position));

    const { width, height } = bitstream;
    const name = `Frame ${this.frames.length} of the WebP`;
    if (x + width > canvas.width || y + height > canvas.height) throw corrupt(`${name} lies outside the image`);
    if (bitstream.image.end > chunk.end) throw corrupt(`${name} is longer than its chunk`);
    if (width !== statedWidth || height !== statedHeight) {
      const fault = `${name} is ${statedWidth}×${statedHeight}, but its pixels are ${width}×${height}`;
      if (!this.animated || width * height === 0) throw corrupt(fault);
      this.context.warn(`${fault}. They are shown at their own size.`);
    }
    const dispose = flags & DISPOSES ? 'background' : 'none';
    const blend = flags & OVERWRITES ? 'source' : 'over';
    return { stored: { x, y, width, height, storedDuration, dispose, blend, opaque: bitstream.opaque }, bitstream };
  }

  private report(frame: WebpFrame, header: ImageHeader): void {
    // The header's alpha flag is often wrong.
    const { stored } = frame;
    const mayBeBare = this.frames.at(-1)?.stored.dispose !== 'none';
    const showsAlpha = mayBeBare
      ? !stored.opaque || !covers(stored, header)
      : !stored.opaque && stored.blend === 'source';
    if (this.frames.length === 0 || (showsAlpha && !header.hasAlpha))
      this.setHeader({ ...header, hasAlpha: header.hasAlpha || showsAlpha });
    this.frames.push(frame);
    this.context.addFrame({ ...stored, ...orientRect(stored, header, this.orientation) });
  }

  private setHeader(header: ImageHeader): void {
    this.context.setHeader({ ...header, ...orientSize(header, this.orientation) });
    this.header = header;
  }
}

function isImage({ type }: Chunk): boolean {
  return type === 'VP8 ' || type === 'VP8L';
}
