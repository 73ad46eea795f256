import type { Rung } from './ladder.ts';

/** A rung that has been tried, by its place in the ladder, and the size of its file. */
export interface Trial {
  place: number;
  bytes: number;
}

/**
 * The place of the first untried rung whose file is likely to take at most `aim` bytes, or else of the last.
 * Only rungs between those known to be too large and those known to fit count; undefined if none is left.
 */
export function chooseRung(ladder: Rung[], trials: Trial[], targetBytes: number, aim: number): number | undefined {
  const sorted = [...trials].sort((a, b) => a.place - b.place);
  const fitting = sorted.find(({ bytes }) => bytes <= targetBytes);
  const tooLarge = sorted.filter(({ place }) => place < (fitting?.place ?? Infinity));
  const over = tooLarge.at(-1)!;
  const last = (fitting?.place ?? ladder.length) - 1;
  if (last === over.place) return undefined;

  const savingBetween = (from: Trial, to: Trial) => ladder[to.place].saving - ladder[from.place].saving;
  const slopeBetween = (from: Trial, to: Trial) => Math.log(from.bytes / to.bytes) / savingBetween(from, to);
  const earlier = tooLarge.at(-2);
  // Beyond the trials, what they showed is trusted only so far: the next stage may work where the last did not.
  const slope = fitting
    ? slopeBetween(over, fitting)
    : Math.min(Math.max(earlier ? slopeBetween(earlier, over) : 1, 0.6), 1.2);
  const needed = ladder[over.place].saving + Math.log(over.bytes / aim) / slope;
  let place = over.place + 1;
  while (place < last && ladder[place].saving < needed) place++;
  return place;
}
