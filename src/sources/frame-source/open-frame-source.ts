import { surveyOf } from '../../base/frame-survey.ts';
import type { FrameSource } from '../../base/frame-source.ts';
import { nextArrival } from '../../base/frame-arrival.ts';
import type { Animation, OpenContext } from '../animation/animation.ts';
import { openArriving } from './arriving-source.ts';
import { animationOf } from './source-animation.ts';
import { openSurveyed } from './surveyed-source.ts';

/** Plays a list, an opened image, a clip or a caller's own frames. */
export async function openFrameSource(source: FrameSource, context: OpenContext): Promise<Animation> {
  const survey = await surveyOf(source);
  if (survey) return openSurveyed(survey, context);
  return nextArrival(source) ? openArriving(source, context) : animationOf(source);
}
