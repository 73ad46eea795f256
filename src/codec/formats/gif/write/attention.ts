// How much a frame's errors count, beside those of an ordinary frame of a moving picture.

/** No frame of a moving picture lasts longer. */
const ORDINARY_DURATION = 100;
/** The eye soon finds what there is to find, so error counts for somewhat less than its time, and only up to a point. */
const DURATION_POWER = 0.8;
const MOST_FOR_DURATION = 16;
/** The picture that an animation ends on stays, and counts as shown for at least this long. */
const FINAL_DURATION = 1000;

/** In a picture whose highlights are below this level, the eye adapts to the dark. */
const DARK_LEVEL = 128;
const MOST_FOR_DARKNESS = 24;
/** The share of the pixels that may be brighter than the highlights. */
const BRIGHTEST_SHARE = 0.02;
const PROBES = 2000;

export function durationWeight(duration: number, isFinal: boolean): number {
  const seen = Math.max(duration, isFinal ? FINAL_DURATION : ORDINARY_DURATION);
  return Math.min((seen / ORDINARY_DURATION) ** DURATION_POWER, MOST_FOR_DURATION);
}

/** The hues of a dark picture lie only a few levels apart, and an ordinary allowance would merge them. */
export function darknessWeight(words: Int32Array): number {
  const counts = new Uint32Array(256);
  const step = Math.floor(words.length / PROBES) | 1;
  let total = 0;
  for (let at = 0; at < words.length; at += step) {
    const color = words[at];
    if (color === 0) continue;
    counts[Math.max(color & 255, (color >> 8) & 255, (color >> 16) & 255)]++;
    total++;
  }
  let level = 255;
  for (let brighter = counts[level]; level > 1 && brighter <= total * BRIGHTEST_SHARE;) brighter += counts[--level];
  return Math.min(Math.max(DARK_LEVEL / level, 1) ** 2, MOST_FOR_DARKNESS);
}
