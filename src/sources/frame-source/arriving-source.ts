import { unlessAborted } from '../../base/abort.ts';
import { awaitFrames, nextArrival } from '../../base/frame-arrival.ts';
import type { FrameSource } from '../../base/frame-source.ts';
import { ImageError } from '../../base/image-error.ts';
import type { Animation, OpenContext } from '../animation/animation.ts';
import { animationOf, infoOf } from './source-animation.ts';

/** Plays an opened image while its stream arrives. */
export async function openArriving(
  source: FrameSource,
  { signal, onChange, onError }: OpenContext,
): Promise<Animation> {
  await awaitFrames(source, signal, () => source.durations.length > 0);
  let info = infoOf(source, !nextArrival(source));
  const animation = animationOf(source);

  async function follow(): Promise<void> {
    for (let arrival = nextArrival(source); arrival; arrival = nextArrival(source)) {
      await unlessAborted(arrival, signal);
      const complete = !nextArrival(source);
      if (!complete && source.durations.length === info.durations.length) continue;
      info = infoOf(source, complete);
      onChange();
    }
  }

  /** A file that breaks off plays its good frames. One that was closed has none left. */
  function breakOff(error: Error): void {
    if (signal.aborted) return;
    if (!(error instanceof ImageError && error.code === 'network')) return onError(error);
    info = { ...infoOf(source, true), warnings: [...(source.warnings ?? []), error.message] };
    onChange();
  }

  follow().catch(breakOff);
  return {
    ...animation,
    get info() {
      return info;
    },
  };
}
