import type { Pixels } from '../../../base/pixel-types.ts';
import { wordsOf } from '../../../pixels/geometry/result.ts';
import { uprightExif } from '../../parts/metadata/exif.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { type Compressed, type Patch, type PatchChoice, PatchList } from '../../parts/patches/patch-list.ts';
import { colorClearPixels, LOSSY_BLOCK } from './color-clear-pixels.ts';
import { encodeWithLibwebp, loadLibwebp, toConfig } from './libwebp-encoder.ts';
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

const WEBP = { name: 'WebP', maxSide: 16_383, maxDuration: MAX_DURATION, maxLoopCount: MAX_LOOP_COUNT, grid: 2 };
const EXACT = { block: 1, margin: 0 };
const LOSSY = { block: LOSSY_BLOCK, margin: 4 };

/** Writes WebP. libwebp encodes each patch as a still image, whose pixel chunks go into a frame. */
export const createWebpWriter: CreateWriter = ({ options, write, loadWasm }) => {
  const config = toConfig(options);
  const list = new PatchList({ ...WEBP, ...(config.lossless ? EXACT : LOSSY), compress }, options);
  const { icc, exif, xmp = '' } = options.metadata ?? {};
  const metadata = { icc, exif: exif && uprightExif(exif), xmp: new TextEncoder().encode(xmp) };
  let loading: Promise<WebAssembly.Module> | undefined;
  let hasAlpha = false;

  async function encode(pixels: Pixels, settings = config): Promise<Uint8Array> {
    return encodeWithLibwebp(await (loading ??= loadLibwebp(loadWasm)), pixels, settings);
  }

  function encodeMasked(masked: Pixels, picture: Pixels): Promise<Uint8Array> {
    if (config.lossless) return encode(masked);
    colorClearPixels(masked, picture);
    // Otherwise libwebp would give a whole run of clear blocks the colour of the first.
    return encode(masked, { ...config, exact: 1 });
  }

  async function compress(choices: PatchChoice[]): Promise<Compressed<Uint8Array>> {
    let best: Compressed<Uint8Array> | undefined;
    for (const { pixels, blend } of options.speed === 'fast' ? choices.slice(-1) : choices) {
      const data = await (blend === 'over' ? encodeMasked(pixels, choices[0].pixels) : encode(pixels));
      if (!best || data.length < best.data.length) best = { data, blend };
    }
    return best!;
  }

  async function stillFile(pixels: Pixels): Promise<Uint8Array> {
    const file = await encode(pixels);
    if (!Object.values(metadata).some((data) => data?.length)) return file;
    return extendedFile(pixels, hasAlpha ? HAS_ALPHA : 0, pixelChunks(file), metadata);
  }

  function animatedFile(patches: Patch<Uint8Array>[]): Uint8Array {
    const clearBackground = [0, 0, 0, 0];
    const control = chunkParts('ANIM', clearBackground, littleEndian(options.loopCount, 2));
    const usesAlpha = hasAlpha || patches.some(({ blend }) => blend === 'over');
    const flags = IS_ANIMATED | (usesAlpha ? HAS_ALPHA : 0);
    return extendedFile(patches[0], flags, [...control, ...patches.flatMap(frameChunk)], metadata);
  }

  return {
    add(frame) {
      const words = wordsOf(frame);
      for (let at = 0; at < words.length; at++) {
        const alpha = words[at] >>> 24;
        if (alpha < 255) hasAlpha = true;
        // Where the colour of a clear pixel is not kept, it must not count as a change.
        if (alpha === 0 && !config.exact) words[at] = 0;
      }
      return list.add(frame);
    },

    async finish() {
      const still = await list.finish();
      write(still ? await stillFile(still) : animatedFile(list.patches));
    },
  };
};

function pixelChunks(file: Uint8Array): Uint8Array[] {
  return bitstreamParts(file, findBitstream(file, FILE_HEADER_BYTES));
}

function frameChunk({ x, y, width, height, duration, dispose, blend, data }: Patch<Uint8Array>): Uint8Array[] {
  const fields = [x / 2, y / 2, width - 1, height - 1, duration].flatMap((value) => littleEndian(value, 3));
  const flags = (dispose === 'background' ? DISPOSES : 0) | (blend === 'source' ? OVERWRITES : 0);
  return chunkParts('ANMF', [...fields, flags], ...pixelChunks(data));
}
