import { FlatColors } from '../../../../pixels/palette/flat-colors.ts';
import { ColorHistogram, listColors, packColor, unpackColor } from '../../../../pixels/palette/histogram.ts';
import { choosePalette } from '../../../../pixels/palette/choose-palette.ts';
import { ColorSampler } from './color-census.ts';
import { GifPalette } from './gif-palette.ts';
import { TINY_PALETTE, type GifSettings } from './settings.ts';
import type { TimedFrame } from './source-frame.ts';

/** Counts the colours of frames without keeping them, to choose one palette for all. */
export class ColorSurvey {
  frameCount = 0;
  private readonly settings: GifSettings;
  private readonly width: number;
  private readonly histogram = new ColorHistogram(15);
  private readonly flats = new FlatColors();
  private sampler: ColorSampler | undefined;
  /** Every colour so far, while they are few enough. */
  private exact: number[] | undefined = [];
  private hasClear = false;

  constructor(settings: GifSettings, width: number) {
    this.settings = settings;
    this.width = width;
  }

  add({ words, hasClear, duration }: TimedFrame): void {
    const { colors, samples } = this.settings;
    this.frameCount++;
    this.hasClear ||= hasClear;
    this.exact &&= listColors(words, colors, this.exact)?.colors;
    this.flats.add(words, this.width);
    this.sampler ??= new ColorSampler(words.length / samples);
    this.sampler.addPicture(words, this.histogram, Math.max(duration, 1));
  }

  /** Unless the frames so far are all, the palette has a clear entry for those after them. */
  choosePalette(isAll: boolean): GifPalette {
    const { colors, optimize } = this.settings;
    const needsClear = !isAll || this.hasClear;
    const wantsSkip = optimize && this.frameCount > 1;
    const opaque = this.exact?.filter((color) => color !== 0);
    if (opaque?.length === 0) return new GifPalette([0, packColor([0, 0, 0])]);
    if (opaque && opaque.length + Number(needsClear) <= colors) {
      return new GifPalette((needsClear || wantsSkip) && opaque.length < colors ? [0, ...opaque] : opaque);
    }
    const withClear = needsClear || (wantsSkip && colors > TINY_PALETTE);
    const room = colors - Number(withClear);
    const pinned = this.flats.choose(room).map(unpackColor);
    return GifPalette.fromChosen(
      choosePalette(this.histogram.points(), { colors: room, pinned, rounds: 4 }),
      withClear,
    );
  }
}
