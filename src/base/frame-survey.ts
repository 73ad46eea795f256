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
export function surveyOf(source: FrameSource): Promise<FrameSurvey> | undefined {
  return (source as { [SURVEY]?(): Promise<FrameSurvey> })[SURVEY]?.();
}
