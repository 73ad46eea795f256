import type { FrameSource } from './frame-source.ts';

/** Frames as they were at one moment, whose size and durations may be guesses until each has been made once. */
export interface FrameSurvey {
  frames: FrameSource;
  /** Makes the next frame that never has been, to learn from it. Gives false if there was none. */
  step(): Promise<boolean>;
}

/** The key of the method by which a list gives a player its survey. Neither of the two can import the other. */
export const SURVEY = Symbol();

/** Undefined unless the source is a list. */
export function surveyOf(source: object): Promise<FrameSurvey> | undefined {
  return (source as { [SURVEY]?(): Promise<FrameSurvey> })[SURVEY]?.();
}

/** Has a list make each frame whose size is still a guess. */
export async function finishSurvey(source: object, signal: AbortSignal | undefined): Promise<void> {
  const survey = await surveyOf(source);
  while (await survey?.step()) signal?.throwIfAborted();
}

/**
 * Runs work that throws a `RangeError` unless all frames have one size. A list's operation nearly always gives them that,
 * so the list is measured, and the work done again, only if it did not.
 */
export async function atOneSize<Result>(
  source: object,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RangeError && SURVEY in source)) throw error;
    await finishSurvey(source, signal);
    return work();
  }
}
