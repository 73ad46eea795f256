import { corrupt } from '../../../base/file-errors.ts';
import { checkLimit } from '../../../base/limits.ts';
import { orientRect, orientSize } from '../../../pixels/geometry/orient.ts';
import { covers } from '../../../pixels/buffers/rect.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { exifOrientation } from '../../parts/metadata/exif.ts';
import type { ImageHeader, ReaderContext, StoredFrame } from '../../parts/reading/format-reader.ts';
import { BLENDS, crc32, DISPOSALS, GRAY, INDEXED, RGB, SIGNATURE } from './png-chunks.ts';
import { PngColorChunks } from './png-color-space.ts';
import { inflatedSize, isOpaque, type PngFormat, readFormat } from './png-format.ts';
import { createMetadataReader } from './png-metadata.ts';

/** A frame, and where in the file its compressed data lies. */
export interface PngFrame {
  stored: StoredFrame;
  ranges: [start: number, end: number][];
}

/** The chunks without which there is no picture. They are read even if their checksum is wrong. */
const VITAL_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'acTL', 'fcTL', 'fdAT', 'IEND'];

/** What ffmpeg writes as the number of frames when it cannot go back to fill that in, as in a pipe. */
const UNKNOWN_COUNT = 0xffffffff;

/** Walks the chunks of a PNG as they arrive, and reports each frame once the chunk after its data begins. */
export class PngIndex {
  readonly frames: PngFrame[] = [];
  /** Set by the first chunk, so before any frame. */
  format!: PngFormat;
  /** As in EXIF. Browsers turn an image whose EXIF data comes before its pixels. */
  orientation = 1;

  private readonly context: ReaderContext;
  private readonly readMetadata: ReturnType<typeof createMetadataReader>;
  private readonly colorChunks = new PngColorChunks();
  private position = SIGNATURE.length;
  private done = false;
  private apple = false;
  /** Set when the first IDAT begins. */
  private header?: ImageHeader;
  private animation?: { frameCount?: number; loopCount: number };
  private sequence = 0;
  /** The frame whose data comes next, and the type of the chunks that hold it. */
  private pending?: PngFrame & { dataType: 'IDAT' | 'fdAT' };
  /** The default image of an animation that leaves it out. */
  private hidden?: PngFrame;

  constructor(context: ReaderContext) {
    this.context = context;
    this.readMetadata = createMetadataReader(context);
  }

  /** After an error, only `keepUnfinished` may add a frame. */
  advance(ended: boolean): void {
    try {
      while (!this.done && this.readChunk());
      if (ended && !this.done) throw corrupt(`The PNG breaks off at byte ${this.context.bytes.length}`);
    } catch (error) {
      this.done = true;
      throw error;
    }
  }

  /** Once the file has proved damaged, reports the frame that it was in, if enough of that is there. */
  async keepUnfinished(measure: (frame: PngFrame) => Promise<'whole' | 'part' | 'none'>): Promise<void> {
    const isFirst = this.frames.length === 0;
    // The specification asks for the default image where the animation cannot be shown.
    for (const frame of [this.unfinishedFrame(), isFirst && this.hidden]) {
      if (!frame || frame.ranges.length === 0) continue;
      const extent = await measure(frame);
      // Browsers show what there is of a first frame, but never a part of a later one.
      if (extent === 'none' || (extent === 'part' && !isFirst)) continue;
      if (extent === 'part') this.reportAlpha();
      return this.report(frame);
    }
  }

  /** Says that the canvas may show through, whatever the colour type. */
  reportAlpha(): void {
    if (!this.header!.hasAlpha) this.context.setHeader((this.header = { ...this.header!, hasAlpha: true }));
  }

  /** A frame's compressed data. */
  dataOf({ ranges }: PngFrame): Uint8Array[] {
    return ranges.map(([start, end]) => this.context.bytes.subarray(start, end));
  }

  /** The first frame while it arrives. */
  partialFrame(): PngFrame | undefined {
    const { pending } = this;
    return pending && this.frames.length === 0 && !this.isHidden(pending) ? this.unfinishedFrame() : undefined;
  }

  /** The frame whose data comes next, with the chunk that is not whole yet. */
  private unfinishedFrame(): PngFrame | undefined {
    const { pending, header, position } = this;
    if (!pending || !header) return undefined;
    const chunk = new ByteReader(this.context.bytes, 'big', position);
    if (!chunk.has(8)) return pending;
    const end = position + 8 + chunk.u32();
    if (chunk.ascii(4) !== pending.dataType) return pending;
    return { ...pending, ranges: [...pending.ranges, [chunk.position + (pending.dataType === 'fdAT' ? 4 : 0), end]] };
  }

  /** Returns false if the chunk is not all there. */
  private readChunk(): boolean {
    const { bytes } = this.context;
    if (this.position + 8 > bytes.length) return false;
    const chunk = new ByteReader(bytes, 'big', this.position);
    const length = chunk.u32();
    const type = chunk.ascii(4);
    if (!/^[a-z]{4}$/i.test(type) || length >= 2 ** 31) throw corrupt(`The PNG has no chunk at byte ${this.position}`);
    if (!this.format && type !== 'IHDR' && type !== 'CgBI') throw corrupt('The PNG does not start with its header');
    if (type === 'IDAT' && !this.header) this.beginImage();
    // Other chunks may stand between those of a later frame, but not between those of the default image.
    const endsData = this.pending?.dataType === 'IDAT' ? type !== 'IDAT' : type === 'fcTL' || type === 'IEND';
    if (endsData && this.pending?.ranges.length) this.endFrame();
    if (!chunk.has(length + 4)) return false;

    const start = chunk.position;
    const data = chunk.take(length);
    const intact = crc32(bytes.subarray(start - 4, start + length)) === chunk.u32();
    this.position = chunk.position;
    const isKept = intact || VITAL_CHUNKS.includes(type);
    if (!intact && type !== 'IEND') {
      this.context.warn(
        `The PNG's ${type} chunk fails its checksum, and was ${isKept ? 'read as it is' : 'left out'}.`,
      );
    }
    if (isKept) this.interpret(type, data, start);
    return true;
  }

  private interpret(type: string, bytes: Uint8Array, start: number): void {
    const data = new ByteReader(bytes, 'big');
    const { format, header, animation, pending } = this;
    if (type === 'IEND') this.endFile();
    else if (type === 'CgBI') this.apple = true;
    else if (type === 'IHDR') this.format ??= readFormat(data, this.apple);
    else if (type === 'PLTE' && !header) format.palette = new Uint8Array(bytes.subarray(0, 768));
    else if (type === 'tRNS' && !header && [GRAY, RGB, INDEXED].includes(format.colorType)) {
      format.transparency = new Uint8Array(bytes.subarray(0, 256));
    } else if (type === 'acTL' && !header) {
      const [frameCount, loopCount] = [data.u32(), data.u32()];
      // With a count that PNG does not allow, browsers show the default image.
      if (frameCount > 0 && frameCount < 2 ** 31) this.animation ??= { frameCount, loopCount };
      else if (frameCount === UNKNOWN_COUNT) this.animation ??= { loopCount };
    } else if (type === 'fcTL' && (animation || !header)) {
      this.beginFrame(data);
    } else if (type === 'fdAT' && animation) {
      this.checkSequence(data);
      if (!header || pending?.dataType !== type) throw corrupt('The APNG has frame data that belongs to no frame');
      pending.ranges.push([start + data.position, start + bytes.length]);
    } else if (type === 'IDAT') {
      if (pending?.dataType === type) pending.ranges.push([start, start + bytes.length]);
    } else {
      this.readMetadata(type, bytes);
      this.colorChunks.add(type, bytes);
    }
  }

  private beginImage(): void {
    const { format, animation, context } = this;
    const { width, height } = format;
    if (format.colorType === INDEXED && !format.palette) throw corrupt('The PNG has no palette');
    this.orientation = exifOrientation(context.metadata.exif);
    this.header = {
      ...orientSize(format, this.orientation),
      hasAlpha: !isOpaque(format),
      loopCount: animation?.loopCount ?? 1,
    };
    context.setHeader(this.header);
    context.colorSpace = unlessSrgb(this.colorChunks.describe(format.colorType, context.metadata.icc));
    const size = inflatedSize(format, format);
    checkLimit(context.limits, 'maxBytes', size, `The image inflates to ${size} bytes`);

    const control = animation && this.pending?.stored;
    if (control && !covers(control, format)) throw corrupt("The APNG's default image is not of the image's size");
    const still = { x: 0, y: 0, width, height, storedDuration: 0, dispose: 'none', blend: 'source' } as const;
    this.pending = { stored: { ...(control ?? still), opaque: isOpaque(format) }, ranges: [], dataType: 'IDAT' };
  }

  private beginFrame(data: ByteReader): void {
    const name = `Frame ${this.frames.length} of the APNG`;
    if (this.pending) throw corrupt(`${name} has no data`);
    if (this.frames.length === this.animation?.frameCount) throw corrupt(`${name} is more than its header declares`);
    this.checkSequence(data);
    const [width, height, x, y] = [data.u32(), data.u32(), data.u32(), data.u32()];
    const storedDuration = (1000 * data.u16()) / (data.u16() || 100);
    const dispose = DISPOSALS[data.u8()];
    const blend = BLENDS[data.u8()];
    if (!dispose || !blend) throw corrupt(`${name} has an unknown operation`);
    if (width === 0 || height === 0 || x + width > this.format.width || y + height > this.format.height) {
      throw corrupt(`${name} is empty or lies outside the image`);
    }
    const stored = { x, y, width, height, storedDuration, dispose, blend, opaque: isOpaque(this.format) };
    this.pending = { stored, ranges: [], dataType: 'fdAT' };
  }

  private checkSequence(data: ByteReader): void {
    if (data.u32() !== this.sequence++) throw corrupt("The APNG's chunks are out of sequence");
  }

  /** Only an fcTL before the default image moves the sequence on by then. */
  private isHidden({ dataType }: NonNullable<PngIndex['pending']>): boolean {
    return dataType === 'IDAT' && this.animation !== undefined && this.sequence === 0;
  }

  private endFrame(): void {
    const frame = this.pending!;
    this.pending = undefined;
    if (this.isHidden(frame)) this.hidden = frame;
    else this.report(frame);
  }

  private report(frame: PngFrame): void {
    const mayBareCanvas = this.frames.at(-1)?.stored.dispose !== 'none' && !covers(frame.stored, this.format);
    if (mayBareCanvas) this.reportAlpha();
    // The frame may be asked for as soon as it is reported.
    this.frames.push(frame);
    this.context.addFrame({ ...frame.stored, ...orientRect(frame.stored, this.format, this.orientation) });
  }

  private endFile(): void {
    this.done = true;
    const declared = this.animation?.frameCount ?? 1;
    if (!this.header) throw corrupt('The PNG has no image data');
    if (this.frames.length < declared) throw corrupt(`The APNG has ${this.frames.length} of its ${declared} frames`);
  }
}
