import type { GifEncoderKernel } from '../../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { bitsFor } from '../../blocks/block-bytes.ts';
import type { GifPalette } from '../gif-palette.ts';
import type { GifSettings } from '../settings.ts';
import type { StoredImage } from '../stored-image.ts';
import { ExactCompressor } from './exact-compressor.ts';
import type { ExactTools } from './exact-ways.ts';
import { localTable } from './exact-tables.ts';
import { indexImage, type ExactPatch } from './index-image.ts';

/** In an image of more bytes than this, narrower codes never pay for a local table. */
const FEW_BYTES = 6000;

/** Stores patches without changing a pixel. */
export class ExactImager {
  private readonly kernel: GifEncoderKernel;
  private readonly colors: number;
  private readonly compressor: ExactCompressor;

  constructor({ colors, trialSpacing }: GifSettings, tools: ExactTools) {
    this.kernel = tools.kernel;
    this.colors = colors;
    this.compressor = new ExactCompressor(tools, trialSpacing);
  }

  /** In a palette that has the drawn colours. Undefined where that leaves a pixel neither drawn nor skipped. */
  storeIn(patch: ExactPatch, palette: GifPalette): StoredImage | undefined {
    const image = indexImage(this.kernel, patch, palette);
    if (!image) return undefined;
    return {
      palette,
      transparent: image.transparent,
      minCodeSize: image.minCodeSize,
      lzw: this.compressor.compress(image),
    };
  }

  /** In the global table, or in a local one where that is needed or smaller. */
  store(patch: ExactPatch, global: GifPalette | undefined): StoredImage | undefined {
    const shared = global && this.storeIn(patch, global);
    const localBits = bitsFor(patch.drawn.length + 1);
    const tableBytes = 3 << localBits;
    if (shared) {
      const likelySaving = sizeOf(shared) * (1 - (localBits + 1) / (shared.minCodeSize + 1));
      if (sizeOf(shared) > FEW_BYTES || likelySaving <= tableBytes) return shared;
    }
    const local = this.storeIn(patch, localTable(patch, this.colors));
    return shared && sizeOf(shared) <= sizeOf(local) + tableBytes ? shared : local;
  }
}

/** An image that is still being compressed is a large one. */
function sizeOf(image: StoredImage | undefined): number {
  return image?.lzw instanceof Uint8Array ? image.lzw.length : Infinity;
}
