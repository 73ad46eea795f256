import { sameValue } from '../base/same-value.ts';
import type { PlayerState, PlayerStatus } from './player-types.ts';
import type { Screen } from './screen.ts';
import type { Track } from './track.ts';

const NONE: readonly never[] = [];

export function isLoaded(status: PlayerStatus): boolean {
  return status === 'ready' || status === 'fallback';
}

/** Works out a player's state. It, and each list in it, keeps its identity for as long as it is equal. */
export function nextState(
  before: PlayerState | undefined,
  track: Track,
  screen: Screen,
  playing: boolean,
): PlayerState {
  const keep = <T>(list: readonly T[] = NONE, old?: readonly T[]): readonly T[] => (sameValue(list, old) ? old! : list);
  // While the last source's picture is on screen, the state describes that source.
  const { info, shared, playback, shown, scale } = screen.outgoing ?? track;
  const { loopCount, playbackRate = 1 } = track.conditions.options;
  const { width = 0, height = 0 } = screen.shot ?? info ?? before ?? {};
  const status = statusOf(track);
  const state: PlayerState = {
    status,
    playing,
    buffering: playing && isLoaded(status) && (!playback!.isSettled || playback!.transport.starved),
    ended: track.ended,
    frame: shown ?? 0,
    frameCount: info?.durations.length ?? 0,
    time: playback?.time ?? 0,
    duration: (info && playback?.transport.frameEnds.at(-1)) ?? 0,
    durations: info?.durations ?? NONE,
    loopCount: loopCount ?? playback?.transport.programme?.loopCount ?? info?.loopCount ?? 0,
    playbackRate,
    width,
    height,
    scale,
    format: info?.format,
    tags: keep(
      info?.tags?.map(({ name }) => name),
      before?.tags,
    ),
    progress: info?.complete ? 1 : shared?.progress,
    complete: info?.complete ?? false,
    warnings: keep(info?.warnings, before?.warnings),
    error: track.error,
  };
  for (const key in state) if (state[key as keyof PlayerState] !== before?.[key as keyof PlayerState]) return state;
  return before!;
}

function statusOf(track: Track): PlayerStatus {
  if (track.error) return 'error';
  if (!track.shared) return 'idle';
  if (track.shown === undefined) return 'loading';
  return track.info?.fallbackUrl ? 'fallback' : 'ready';
}
