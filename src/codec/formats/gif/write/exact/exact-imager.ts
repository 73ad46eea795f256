import type { GifEncoderKernel } from '../../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { bitsFor } from '../../blocks/block-bytes.ts';
import type { GifPalette } from '../gif-palette.ts';
import type { GifSettings } from '../settings.ts';
import type { StoredImage } from '../stored-image.ts';
import { ExactCompressor } from './exact-compressor.ts';
import { localTable } from './exact-tables.ts';
import { indexImage, type ExactPatch } from './index-image.ts';

/** In an image of more bytes than this, narrower codes never pay for a local table. */
const FEW_BYTES = 6000;

/** Stores patches without changing a pixel. */
export class ExactImager {
  private readonly kernel: GifEncoderKernel;
  private readonly colors: number;
  private readonly compressor: ExactCompressor;

  constructor({ colors, trialSpacing }: GifSettings, kernel: GifEncoderKernel) {
    this.kernel = kernel;
    this.colors = colors;
    this.compressor = new ExactCompressor(trialSpacing);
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
      const likelySaving = shared.lzw.length * (1 - (localBits + 1) / (shared.minCodeSize + 1));
      if (shared.lzw.length > FEW_BYTES || likelySaving <= tableBytes) return shared;
    }
    const local = this.storeIn(patch, localTable(patch, this.colors));
    return shared && shared.lzw.length <= (local?.lzw.length ?? Infinity) + tableBytes ? shared : local;
  }
}
