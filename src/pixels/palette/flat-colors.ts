// Colours here are words, as in `histogram.ts`.

/** Flat areas are counted in squares of this side. */
const TILE = 4;
/** A colour is flat once it fills this many pixels in such squares, or this share of a small picture. */
const LARGE_AREA = 400;
const LARGE_SHARE = 0.02;
/** The bands of a gradient are this close, in each channel, to their neighbours on both sides. */
const BAND_STEP = 2;
/** Their areas differ by less than this factor, unlike that of a panel in one of their colours. */
const BAND_SPREAD = 3;
const MOST_OF_PALETTE = 0.875;
/** Only the largest are ever looked at. */
const MOST_FLATS = 512;

type Flat = [color: number, area: number];

/** Collects the colours of large flat areas, such as a page or a panel, which a palette must hold exactly. */
export class FlatColors {
  /** Each colour's largest area in one picture. */
  private areas = new Map<number, number>();

  add(words: Int32Array, width: number): this {
    const least = Math.min(LARGE_AREA, Math.max(words.length * LARGE_SHARE, TILE * TILE * 2));
    for (const [color, area] of measureFlatAreas(words, width)) {
      if (area >= least && area > (this.areas.get(color) ?? 0)) this.areas.set(color, area);
    }
    if (this.areas.size > MOST_FLATS) this.areas = new Map(this.largestFirst().slice(0, MOST_FLATS));
    return this;
  }

  /** Those that a palette of `room` colours can spare an entry for, the largest first. */
  choose(room: number): number[] {
    const all = this.largestFirst();
    // A slow gradient is a row of flat bands, which would take the whole palette.
    const isPanel = ([color, area]: Flat) =>
      all.filter(([other, otherArea]) => otherArea * BAND_SPREAD >= area && isNextTo(color, other)).length < 2;
    const chosen = all.length <= room / 2 ? all : all.filter(isPanel).slice(0, Math.floor(room * MOST_OF_PALETTE));
    return chosen.map(([color]) => color);
  }

  private largestFirst(): Flat[] {
    return [...this.areas].sort((a, b) => b[1] - a[1]);
  }
}

/** For each colour but clear, the pixels in the squares that it fills. */
function measureFlatAreas(words: Int32Array, width: number): Map<number, number> {
  const areas = new Map<number, number>();
  const lastRow = (TILE - 1) * width;
  for (let row = 0; row + lastRow < words.length; row += TILE * width) {
    for (let at = row, end = row + width - TILE; at <= end; at += TILE) {
      const color = words[at];
      if (color !== words[at + lastRow + TILE - 1] || color === 0) continue;
      const start = at;
      while (at <= end && fillsTile(words, at, width, color)) at += TILE;
      if (at === start) continue;
      areas.set(color, (areas.get(color) ?? 0) + (at - start) * TILE);
      at -= TILE;
    }
  }
  return areas;
}

function fillsTile(words: Int32Array, corner: number, width: number, color: number): boolean {
  for (let row = 0, at = corner; row < TILE; row++, at += width) {
    for (let x = 0; x < TILE; x++) if (words[at + x] !== color) return false;
  }
  return true;
}

function isNextTo(one: number, other: number): boolean {
  for (let shift = 0; shift < 32; shift += 8) {
    if (Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)) > BAND_STEP) return false;
  }
  return one !== other;
}
