import { chooseRung, type Trial } from './choose-rung.ts';
import type { Rung } from './ladder.ts';
import type { Timing } from './thin-frames.ts';

/** The sample is about this share of the frames, in two runs. */
const SAMPLE_SHARE = 0.1;
const SHORTEST_RUN = 2;
const LONGEST_RUN = 12;
/** With fewer frames than this, the sample would cost too much of the whole. */
const FEWEST_FRAMES = 24;
const MOST_TRIES = 4;
/** A try whose size is this near, as a logarithm, ends the rehearsal. */
const NEAR = 0.06;

/** The frames to rehearse on; undefined if there are too few. */
export function sampleOf(durations: readonly number[]): Timing | undefined {
  const count = durations.length;
  if (count < FEWEST_FRAMES) return undefined;
  const run = Math.min(Math.max(Math.round((count * SAMPLE_SHARE) / 2), SHORTEST_RUN), LONGEST_RUN);
  const starts = [0.25, 0.75].map((middle) => Math.round(count * middle - run / 2));
  return durations.map((duration, index) =>
    starts.some((start) => index >= start && index < start + run) ? duration : undefined,
  );
}

/**
 * Tries rungs on a sample until it shrinks to `share` of its size, and gives the ladder with the savings found.
 * Files differ so much in what a rung saves that a full pass would otherwise be spent on finding out.
 */
export async function rehearse(
  ladder: Rung[],
  share: number,
  measure: (rung: Rung) => Promise<number>,
): Promise<Rung[]> {
  // Short runs cannot show what a lower frame rate saves.
  const rungs = ladder.filter(({ timing }) => !timing);
  if (rungs.length === 1) return ladder;
  const trials: Trial[] = [{ place: 0, bytes: await measure(rungs[0]) }];
  const goal = trials[0].bytes * share;
  while (trials.length <= MOST_TRIES) {
    const place = chooseRung(rungs, trials, goal, goal);
    if (place === undefined) break;
    const bytes = await measure(rungs[place]);
    trials.push({ place, bytes });
    if (Math.abs(Math.log(bytes / goal)) < NEAR) break;
  }
  return withSavings(ladder, trials);
}

/** Between the trials the expected savings are stretched to meet them, and beyond the last they are shifted. */
function withSavings(ladder: Rung[], trials: Trial[]): Rung[] {
  const known = [{ expected: 0, found: 0 }];
  for (const { place, bytes } of trials.slice(1).sort((a, b) => a.place - b.place)) {
    // A rung can make a file larger, but the search needs savings that rise.
    const found = Math.max(Math.log(trials[0].bytes / bytes), known.at(-1)!.found + 0.01);
    known.push({ expected: ladder[place].saving, found });
  }
  return ladder.map((rung) => {
    const next = known.findIndex(({ expected }) => expected > rung.saving);
    const from = known.at(next < 0 ? -1 : next - 1)!;
    const slope = next < 0 ? 1 : (known[next].found - from.found) / (known[next].expected - from.expected);
    return { ...rung, saving: from.found + (rung.saving - from.expected) * slope };
  });
}
