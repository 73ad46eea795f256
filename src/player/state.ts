import type { Size } from '../base/pixel-types.ts';
import { sameValue } from '../base/same-value.ts';
import { nearestPosition } from '../timeline/timeline.ts';
import type { ImageState } from './intent/native-play.ts';
import type { EngineOptions } from './options.ts';
import type { Deck } from './track/deck.ts';
import type { Track } from './track/track.ts';
import type { PlayerState, PlayerStatus } from './types.ts';

const NONE: readonly never[] = [];

/** All that a player's state follows from. */
interface Facts {
  /** While the last source's picture is on screen, the state describes that source. */
  deck: Deck;
  options: EngineOptions;
  playing: boolean;
  /** The size of what is on screen, which may be a placeholder. */
  sourceSize?: Size;
  /** Set while a component has a bad prop, or the flash guard's code has failed to load. */
  mistake?: Error;
  flashing?: boolean;
  /** Whether a view is there to put an `<img>` in its canvas's place. */
  hasView?: boolean;
  /** Set while a view's `<img>` shows the file. */
  image?: ImageState;
}

export function isLoaded(status: PlayerStatus): boolean {
  return status === 'ready' || status === 'fallback';
}

/** Works out a player's state. It, and each list in it, keeps its identity for as long as it is equal. */
export function nextState(facts: Facts, before?: PlayerState): PlayerState {
  const { deck, options, playing, sourceSize, mistake, flashing, hasView } = facts;
  const { track } = deck;
  const shown = deck.outgoing ?? track;
  const { info, frame = 0 } = shown;
  const playhead = info && shown.playhead;
  // With nothing to show, a view goes blank, but any other canvas keeps its last picture.
  const keptSize = hasView ? undefined : before;
  const { width = 0, height = 0 } = sourceSize ?? track.size ?? keptSize ?? {};
  const durations = info?.durations ?? NONE;
  // What follows from the frames is not worked out again at every tick.
  const known = durations === before?.durations ? before : undefined;
  const warnings = (!hasView && info?.warningsWithoutView) || info?.warnings;
  const isStalled = !track.isSettled || !!track.playhead?.starved;
  const status = mistake ? 'error' : statusOf(track);
  const state: PlayerState = {
    status,
    playing,
    buffering: (playing || track.hasStandIn) && isLoaded(status) && isStalled,
    ended: track.ended,
    frame,
    frameCount: durations.length,
    segmentFrames: playhead?.timeline.frames ?? NONE,
    position: playhead ? nearestPosition(playhead.timeline, frame, playhead.position) : 0,
    time: shown.time,
    duration: known?.duration ?? durations.reduce((sum, each) => sum + each, 0),
    durations,
    loopCount: options.loopCount ?? shown.playhead?.timeline.loopCount ?? info?.loopCount ?? 0,
    playbackRate: options.playbackRate ?? 1,
    width,
    height,
    pivot: info?.pivot,
    scale: shown.scale,
    format: info?.format,
    tags:
      known?.tags ??
      keepIfEqual(
        before?.tags,
        info?.tags?.map(({ name }) => name),
      ),
    progress: shown.source?.progress,
    complete: shown.source?.isComplete ?? false,
    warnings: keepIfEqual(before?.warnings, warnings),
    flashing,
    error: mistake ?? track.error,
    isNative: undefined,
    ...facts.image,
  };
  return before && isUnchanged(before, state) ? before : state;
}

function statusOf(track: Track): PlayerStatus {
  if (track.error) return 'error';
  if (!track.source) return 'idle';
  if (track.frame === undefined) return 'loading';
  return track.info?.fallback ? 'fallback' : 'ready';
}

function keepIfEqual<T>(before: readonly T[] | undefined, list: readonly T[] = NONE): readonly T[] {
  return before && sameValue(before, list) ? before : list;
}

function isUnchanged(before: PlayerState, state: PlayerState): boolean {
  let key: keyof PlayerState;
  for (key in state) if (state[key] !== before[key]) return false;
  return true;
}
