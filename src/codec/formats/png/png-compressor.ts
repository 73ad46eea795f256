import { deflateSync, unzlibSync, zlibSync } from 'fflate';
import type { Blend } from '../../../base/image-types.ts';
import { concatBytes } from '../../../base/concat-bytes.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { colorWords } from '../../../pixels/buffers/blend-words.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { ColorIndex, listColors } from '../../../pixels/palette/histogram.ts';
import { maskUnchanged } from '../../parts/patches/mask-unchanged.ts';
import type { Change, Compressing, PendingPatch } from '../../parts/patches/patch-list.ts';
import { INDEXED, RGB, RGBA } from './png-chunks.ts';
import { filterLines, leaveUnfiltered, type RawLines } from './png-filters.ts';

const BAND_ROWS = 12;
const BAND_SPACING = 64;

/** The filtered lines of a picture. */
export interface DeflateTask {
  data: Uint8Array;
  level: 1 | 7;
}

export async function deflateLines({ data, level }: DeflateTask): Promise<Uint8Array> {
  return zlibSync(data, { level });
}

/** Compresses the pictures of one file, which share a colour type. */
export class PngCompressor {
  colorType: number = INDEXED;
  depth = 8;
  /** Colours are only ever appended, so the indexes of earlier frames hold. */
  palette = new ColorIndex();
  private isPaletteGiven = false;
  private readonly fast: boolean;
  private readonly deflate: typeof deflateLines;

  constructor(fast: boolean, deflate: typeof deflateLines) {
    this.fast = fast;
    this.deflate = deflate;
  }

  /** Starts from these colours. The pictures to come have no more than `most`, these included. */
  usePalette(colors: number[], most = colors.length): void {
    this.palette = new ColorIndex(colors);
    this.isPaletteGiven = true;
    this.depth = [1, 2, 4].find((bits) => most <= 2 ** bits) ?? 8;
  }

  /** Chooses the smallest colour type that holds a lone picture exactly. */
  fitTo(pixels: Pixels): void {
    const words = colorWords(pixels);
    const colors = listColors(words, 256)?.colors;
    if (colors) this.usePalette(colors);
    else this.colorType = words.every((word) => word >>> 24 === 255) ? RGB : RGBA;
  }

  /** An animation is indexed for as long as its colours fit. Then the earlier patches are made RGBA. */
  async compress(change: Change, earlier: PendingPatch[]): Promise<Compressing> {
    if (this.colorType === INDEXED) {
      const grown = listColors(colorWords(change.pixels), 256, this.palette.colors);
      if (grown) this.palette = grown;
      else await this.dropPalette(earlier);
    }
    const masked = maskUnchanged(change);
    const whole = { pixels: change.pixels, blend: 'source' as const };
    return this.compressBest(masked && this.hasClearColor() ? [whole, { pixels: masked, blend: 'over' }] : [whole]);
  }

  /** The last choice is likely the smallest. */
  private compressBest(choices: { pixels: Pixels; blend: Blend }[]): Compressing {
    const candidates = choices.flatMap(({ pixels, blend }) =>
      this.filtersToTry().map((filter) => ({ pixels, blend, filter })),
    );
    let best = candidates.at(-1)!;
    if (!this.fast && candidates.length > 1) {
      // A quick compression of some rows tells which will do best.
      const trials = candidates.map(({ pixels, filter }) => filter(this.toLines(sampleBands(pixels))));
      const sizes = trials.map((lines) => deflateSync(lines, { level: 1 }).length);
      best = candidates[sizes.indexOf(Math.min(...sizes))];
    }
    return {
      data: this.deflate({ data: best.filter(this.toLines(best.pixels)), level: this.fast ? 1 : 7 }),
      blend: best.blend,
    };
  }

  private filtersToTry(): ((lines: RawLines) => Uint8Array)[] {
    return this.colorType === INDEXED ? [leaveUnfiltered] : [leaveUnfiltered, filterLines];
  }

  private hasClearColor(): boolean {
    if (this.colorType !== INDEXED) return true;
    return (this.isPaletteGiven ? this.palette.indexOf(0) : this.palette.add(0)) >= 0;
  }

  /** Only a palette that was not given can overflow, so its indexes are whole bytes. */
  private async dropPalette(patches: PendingPatch[]): Promise<void> {
    this.colorType = RGBA;
    for (const patch of patches) {
      const lines = unzlibSync(await patch.data);
      const pixels = createPixels(patch.width, patch.height);
      const words = colorWords(pixels);
      for (let y = 0, at = 0; y < patch.height; y++) {
        for (let x = 0; x < patch.width; x++, at++) words[at] = this.palette.colors[lines[at + y + 1]];
      }
      patch.data = this.compressBest([{ pixels, blend: patch.blend }]).data;
      // One at a time, or all of their pixels would be held at once.
      await patch.data;
    }
  }

  private toLines(pixels: Pixels): RawLines {
    const { width, height, data } = pixels;
    const { depth, palette } = this;
    const rgba = new Uint8Array(data.buffer, data.byteOffset, data.length);
    if (this.colorType === RGBA) return { bytes: rgba, lineBytes: width * 4, pixelBytes: 4 };
    if (this.colorType === RGB) {
      const bytes = new Uint8Array(width * height * 3);
      for (let from = 0, to = 0; from < rgba.length; from++) if (from % 4 !== 3) bytes[to++] = rgba[from];
      return { bytes, lineBytes: width * 3, pixelBytes: 3 };
    }
    const words = colorWords(pixels);
    const lineBytes = Math.ceil((width * depth) / 8);
    const bytes = new Uint8Array(lineBytes * height);
    for (let y = 0, at = 0; y < height; y++) {
      for (let bit = 0; bit < width * depth; bit += depth, at++) {
        bytes[y * lineBytes + (bit >>> 3)] |= palette.indexOf(words[at]) << (8 - depth - (bit & 7));
      }
    }
    return { bytes, lineBytes, pixelBytes: 1 };
  }
}

/** Bands of rows from all over a picture, or the whole of a low one. */
function sampleBands(pixels: Pixels): Pixels {
  const { width, height, data } = pixels;
  if (height < 2 * BAND_SPACING) return pixels;
  const bands = Array.from({ length: Math.floor(height / BAND_SPACING) }, (_, band) => {
    const top = band * BAND_SPACING + BAND_SPACING / 2;
    return new Uint8Array(data.buffer, data.byteOffset + top * width * 4, BAND_ROWS * width * 4);
  });
  return { width, height: bands.length * BAND_ROWS, data: new Uint8ClampedArray(concatBytes(bands).buffer) };
}
