import { colorWords } from '../../../pixels/buffers/blend-words.ts';
import { isOpaque } from '../../../pixels/buffers/is-opaque.ts';
import { uprightExif } from '../../parts/metadata/exif.ts';
import {
  PatchList,
  type Change,
  type Compressing,
  type Patch,
  type Situation,
} from '../../parts/patches/patch-list.ts';
import { shareTasks } from '../../parts/writing/share-tasks.ts';
import type { EncodeOptions } from '../../parts/writing/encode-options.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import {
  bitstreamParts,
  chunkParts,
  DISPOSES,
  FILE_HEADER_BYTES,
  findBitstream,
  HAS_ALPHA,
  IS_ANIMATED,
  littleEndian,
  OVERWRITES,
} from './webp-chunks.ts';
import { extendedFile, MAX_DURATION, MAX_LOOP_COUNT } from './webp-file.ts';
import { createStillEncoder, toConfig } from './write/libwebp-encoder.ts';
import { LossChooser } from './write/loss-chooser.ts';
import { MARGIN } from './write/mask-blocks.ts';
import { encodePatch } from './write/patch-encoder.ts';

const WEBP = { name: 'WebP', maxSide: 16_383, maxDuration: MAX_DURATION, maxLoopCount: MAX_LOOP_COUNT, grid: 2 };
/** For lossless data that nobody asked for. The usual effort takes a quarter longer, to save a hundredth at most. */
const EXACT_EFFORT = 3;

/** Writes WebP. libwebp encodes each patch as a still image, whose pixel chunks go into a frame. */
export const createWebpWriter: CreateWriter = (context) => {
  const { options, write } = context;
  const config = toConfig(options);
  const encode = shareTasks(context, createStillEncoder(context.loadWasm));
  const chooser = leavesLossOpen(options) ? new LossChooser(encodeAs) : undefined;
  const list = new PatchList({ ...WEBP, margin, compress }, options);
  const { icc, exif, xmp = '' } = options.metadata ?? {};
  const metadata = { icc, exif: exif && uprightExif(exif), xmp: new TextEncoder().encode(xmp) };
  let hasAlpha = false;

  function encodeAs(change: Change, isLossless: boolean): Compressing {
    return encodePatch(
      change,
      isLossless ? { ...config, lossless: 1, method: options.effort ?? EXACT_EFFORT } : config,
      encode,
    );
  }

  function compress(change: Change, situation: Situation): Compressing | Promise<Compressing> {
    return chooser ? chooser.compress(change, situation) : encodePatch(change, config, encode);
  }

  function margin(): number {
    return chooser?.margin ?? (config.lossless ? 0 : MARGIN);
  }

  function stillFile(still: Patch): Uint8Array {
    if (!Object.values(metadata).some((data) => data?.length)) return still.data;
    return extendedFile(still, hasAlpha ? HAS_ALPHA : 0, pixelChunks(still.data), metadata);
  }

  function animatedFile(patches: Patch[]): Uint8Array {
    const clearBackground = [0, 0, 0, 0];
    const control = chunkParts('ANIM', clearBackground, littleEndian(options.loopCount, 2));
    const usesAlpha = hasAlpha || patches.some(({ blend }) => blend === 'over');
    const flags = IS_ANIMATED | (usesAlpha ? HAS_ALPHA : 0);
    return extendedFile(patches[0], flags, [...control, ...patches.flatMap(frameChunk)], metadata);
  }

  return {
    add(frame) {
      const frameHasAlpha = !isOpaque(frame);
      hasAlpha ||= frameHasAlpha;
      // Where the colour of a clear pixel is not kept, it must not count as a change.
      if (frameHasAlpha && !config.exact) blankClearPixels(colorWords(frame));
      return list.add(frame);
    },

    async finish() {
      const patches = await list.finish();
      write(list.isStill ? stillFile(patches[0]) : animatedFile(patches));
    },
  };
};

/** Whether the caller has said nothing that applies only to lossy or only to lossless data. Trials take time, too. */
function leavesLossOpen({ lossless, nearLossless, quality, alphaQuality, preset, speed }: EncodeOptions): boolean {
  return (
    speed !== 'fast' && [lossless, nearLossless, quality, alphaQuality, preset].every((value) => value === undefined)
  );
}

function blankClearPixels(words: Int32Array): void {
  for (let at = 0; at < words.length; at++) if (words[at] >>> 24 === 0) words[at] = 0;
}

function pixelChunks(file: Uint8Array): Uint8Array[] {
  return bitstreamParts(file, findBitstream(file, FILE_HEADER_BYTES));
}

function frameChunk({ x, y, width, height, duration, dispose, blend, data }: Patch): Uint8Array[] {
  const fields = [x / 2, y / 2, width - 1, height - 1, duration].flatMap((value) => littleEndian(value, 3));
  const flags = (dispose === 'background' ? DISPOSES : 0) | (blend === 'source' ? OVERWRITES : 0);
  return chunkParts('ANMF', [...fields, flags], ...pixelChunks(data));
}
