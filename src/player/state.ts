import type { PlayerState, PlayerStatus } from './player-types.ts';
import { sameValue } from '../sources/source-key.ts';
import type { Track } from './track.ts';

const NONE: readonly never[] = [];

export function statusOf(track: Track): PlayerStatus {
  if (track.error) return 'error';
  if (!track.shared) return 'idle';
  if (track.shown === undefined) return 'loading';
  return track.info?.fallbackUrl ? 'fallback' : 'ready';
}

/** The part of the state that describes a source. Lists keep their identity for as long as they are equal. */
export function describe(
  { info, transport, shown, time, scale, conditions }: Track,
  before?: PlayerState,
): Omit<PlayerState, 'status' | 'playing' | 'buffering' | 'ended' | 'error'> {
  const keep = <T>(list: readonly T[] = NONE, old?: readonly T[]): readonly T[] => (sameValue(list, old) ? old! : list);
  return {
    frame: shown ?? 0,
    frameCount: info?.durations.length ?? 0,
    time,
    duration: (info && transport.frameEnds.at(-1)) ?? 0,
    durations: info?.durations ?? NONE,
    loopCount: conditions.options.loopCount ?? transport.programme?.loopCount ?? info?.loopCount ?? 0,
    playbackRate: conditions.options.playbackRate ?? 1,
    width: info?.width ?? before?.width ?? 0,
    height: info?.height ?? before?.height ?? 0,
    scale,
    format: info?.format,
    tags: keep(
      info?.tags?.map(({ name }) => name),
      before?.tags,
    ),
    complete: info?.complete ?? false,
    warnings: keep(info?.warnings, before?.warnings),
  };
}
