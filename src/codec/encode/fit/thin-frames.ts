/** For each frame, how long it shows at a lower frame rate; undefined for one that is left out. */
export type Timing = readonly (number | undefined)[];

/** Of the frames that start within one interval, the longest stays and takes the time of the others. */
export function thinFrames(durations: readonly number[], interval: number): Timing {
  const timing = new Array<number | undefined>(durations.length).fill(undefined);
  // A hair is added, lest a sum of fractions fall just short of an interval's start.
  const intervalAt = (time: number) => Math.floor(time / interval + 1e-6);
  for (let index = 0, time = 0; index < durations.length;) {
    const start = time;
    let longest = index;
    for (; index < durations.length && intervalAt(time) === intervalAt(start); time += durations[index++]) {
      if (durations[index] > durations[longest]) longest = index;
    }
    timing[longest] = time - start;
  }
  return timing;
}

export function countKept(timing: Timing): number {
  return timing.filter((duration) => duration !== undefined).length;
}
