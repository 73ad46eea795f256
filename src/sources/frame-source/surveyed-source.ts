import type { FrameSurvey } from '../../base/frame-survey.ts';
import { nextTask } from '../../base/next-task.ts';
import { sameValue } from '../../base/same-value.ts';
import type { Animation, AnimationInfo, OpenContext } from '../animation/animation.ts';
import { animationOf } from './source-animation.ts';

/** Frames are made before the source opens until they come to this many pixels. */
const OPENING_PIXELS = 2 ** 20;

/**
 * Plays frames whose size and durations an operation decides. Making them all first would hold the picture up, though
 * most operations treat every frame alike. So unless the first ones show otherwise, the rest are made in spare time.
 */
export async function openSurveyed(
  { frames, step }: FrameSurvey,
  { signal, onChange }: OpenContext,
): Promise<Animation> {
  const guessedDurations = frames.durations;
  let hasMore = await step();
  const first = { width: frames.width, height: frames.height };
  const isAsGuessed = (): boolean =>
    frames.width === first.width && frames.height === first.height && sameValue(frames.durations, guessedDurations);
  const area = first.width * first.height;
  for (let pixels = area; hasMore && pixels < OPENING_PIXELS; pixels += area) hasMore = await stepUnlessAborted();
  if (!isAsGuessed()) while (hasMore) hasMore = await stepUnlessAborted();

  const animation = animationOf(frames);
  if (!hasMore) return animation;
  let { info } = animation;
  /** The player's own requests, which come first. */
  const requests = new Set<Promise<unknown>>();

  function stepUnlessAborted(): Promise<boolean> {
    signal.throwIfAborted();
    return step();
  }

  function report(): void {
    const latest: AnimationInfo = { ...info, width: frames.width, height: frames.height, durations: frames.durations };
    if (sameValue(latest, info)) return;
    info = latest;
    onChange();
  }

  async function surveyRest(): Promise<void> {
    do {
      await nextTask();
      while (requests.size > 0) await Promise.allSettled(requests);
      report();
    } while (await stepUnlessAborted());
  }

  // A frame that cannot be made is reported when the player needs it.
  surveyRest().catch(() => {});
  return {
    ...animation,
    get info() {
      return info;
    },
    request(request) {
      const deliver: typeof request.deliver = (index, picture) => {
        report();
        request.deliver(index, picture);
      };
      const done = animation.request({ ...request, deliver }).finally(() => requests.delete(done));
      requests.add(done);
      return done;
    },
  };
}
