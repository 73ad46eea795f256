import { corrupt } from '../../../base/file-errors.ts';
import { checkLimit, checkPixelLimit } from '../../../base/limits.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { boxAt } from './avif-boxes.ts';
import { readColorSpace } from './avif-color-space.ts';
import { AvifFrames, checkAvifSupport } from './avif-frames.ts';
import { type AvifPicture, readItemMetadata, readPrimaryItem } from './avif-items.ts';
import { type ColorCodes, readColorCodes } from './avif-matrix.ts';
import { iccProfile, shownSize } from './avif-properties.ts';
import { type AvifSample, type AvifSequence, readSequence } from './avif-tracks.ts';

/** Reads AVIF. The container gives the size and the timing, and the browser's `ImageDecoder` the pixels. */
export const createAvifReader: CreateReader = (context) => {
  /** The top-level boxes that describe the file, once they are whole. */
  const boxes: { ftyp?: Uint8Array; meta?: Uint8Array; moov?: Uint8Array } = {};
  let position = 0;
  let supported: Promise<void> | undefined;
  let size: Size | undefined;
  let codes: ColorCodes | undefined;
  let sequence: AvifSequence | undefined;
  let nextSample: AvifSample | undefined;
  let frames: AvifFrames | undefined;
  let frameCount = 0;

  function readBoxes(ended: boolean): void {
    const { bytes } = context;
    for (let box; (box = boxAt(bytes, position)); position = box.end) {
      if (box.type !== 'ftyp' && box.type !== 'meta' && box.type !== 'moov') continue;
      if (box.end > bytes.length && !(ended && box.end === Infinity)) return;
      // The `meta` box starts with a version and flags.
      boxes[box.type] ??= new Uint8Array(bytes.subarray(box.start + (box.type === 'meta' ? 4 : 0), box.end));
    }
  }

  function readHeader(ended: boolean): void {
    if (!ended && !boxes.meta && !boxes.moov) return;
    const expectsSequence = new TextDecoder('latin1').decode(boxes.ftyp).includes('avis');
    if (expectsSequence && boxes.moov) {
      sequence = readSequence(boxes.moov);
      setHeader(sequence, sequence.loopCount);
      nextSample = sequence.samples.next().value;
    } else if (ended || (boxes.meta && !expectsSequence)) {
      setHeader(readPrimaryItem(boxes.meta), 1);
    }
  }

  function setHeader({ stored, properties, hasAlpha }: AvifPicture, loopCount: number): void {
    checkPixelLimit(context.limits, stored);
    size = shownSize(stored, properties);
    codes = readColorCodes(properties);
    context.setHeader({ ...size, hasAlpha, loopCount });
    const icc = iccProfile(properties);
    if (icc) context.metadata.icc = icc;
    context.colorSpace = unlessSrgb(readColorSpace(properties));
  }

  function addArrivedFrames({ samples, hasAlpha }: AvifSequence): void {
    for (; nextSample && nextSample.end <= context.bytes.length; nextSample = samples.next().value) {
      const timing = { storedDuration: nextSample.duration, dispose: 'none', blend: 'source' } as const;
      frameCount++;
      context.addFrame({ x: 0, y: 0, ...size!, ...timing, opaque: !hasAlpha });
    }
  }

  function endsInsideBox(): boolean {
    return position > context.bytes.length && position !== Infinity;
  }

  /** Browsers refuse a file that ends inside a box, and Firefox shows nothing of a stream until it ends. */
  function paddedFile(): Uint8Array {
    const { bytes, limits } = context;
    if (!endsInsideBox()) return bytes;
    checkLimit(limits, 'maxBytes', position, `The AVIF declares ${position} bytes`);
    const padded = new Uint8Array(position);
    padded.set(bytes);
    return padded;
  }

  return {
    async index(ended) {
      await (supported ??= checkAvifSupport());
      const { bytes } = context;
      readBoxes(ended);
      if (!size) readHeader(ended);
      if (sequence) addArrivedFrames(sequence);
      if (!ended) return;
      if (sequence ? nextSample : endsInsideBox()) throw corrupt(`The AVIF breaks off at byte ${bytes.length}`);
      if (boxes.meta) Object.assign(context.metadata, readItemMetadata(boxes.meta, bytes));
      if (!sequence) addStillFrame(context, size!);
    },

    patch(index) {
      frames ??= new AvifFrames(sequence !== undefined, codes);
      return frames.decode(index, sequence ? frameCount : 1, size!, paddedFile);
    },

    close: () => frames?.close(),
  };
};
