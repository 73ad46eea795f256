import { FlatColors } from '../../../../pixels/palette/flat-colors.ts';
import { ColorHistogram, listColors, POINT_SIZE } from '../../../../pixels/palette/histogram.ts';
import { NearestColor } from '../../../../pixels/palette/nearest-color.ts';
import { choosePalette } from '../../../../pixels/palette/choose-palette.ts';
import { ColorSampler } from './color-census.ts';
import type { GifPalette } from './gif-palette.ts';
import type { GifSettings } from './settings.ts';
import type { SourceFrame } from './source-frame.ts';

/** A colour is lost if it is this much further off than in a palette of the frame's own, as a squared distance. */
const LOST_COLOR = 40 ** 2;
/** The frame as a whole may be this many times as far off, in squared error, and this much more a pixel. */
const LOOSER_FIT = 4;
const UNSEEN_ERROR = 12;

/** Whether a palette that was chosen without a frame shows it about as well as one of its own would. */
export function servesFrame(
  palette: GifPalette,
  { words }: SourceFrame,
  width: number,
  settings: GifSettings,
): boolean {
  const { colors, samples, histogramBits, keepsFewColors } = settings;
  const few = keepsFewColors ? listColors(words, colors)?.colors : undefined;
  const exact = few ?? new FlatColors().add(words, width).choose(colors);
  if (!exact.every((color) => palette.has(color))) return false;
  if (few) return true;

  const histogram = new ColorHistogram(histogramBits);
  new ColorSampler(words.length / samples).addPicture(words, histogram, 1);
  const points = histogram.points();
  if (points.length === 0) return true;
  const [shared, own] = [palette.opaqueColors, choosePalette(points, { colors, rounds: 0 })].map(
    (list) => new NearestColor(list),
  );
  let excess = 0;
  for (let at = 0; at < points.length; at += POINT_SIZE) {
    for (const nearest of [shared, own]) nearest.find(points[at], points[at + 1], points[at + 2], points[at + 3]);
    if (shared.distance > own.distance * LOOSER_FIT + LOST_COLOR) return false;
    excess += (shared.distance - own.distance * LOOSER_FIT - UNSEEN_ERROR) * points[at + 4];
  }
  return excess <= 0;
}
