import type { Animation } from '../../sources/animation/animation.ts';
import { isInSight, type FrameDemand } from '../../sources/animation/frame-demand.ts';
import { windowOf } from './cache-plan.ts';
import type { MemoryRequest } from './share-budget.ts';

export interface Costs {
  /** The bytes of a frame at the size that is cached. */
  frame: number;
  /** The bytes of one frame, which may be held at an earlier size. */
  of(index: number): number;
  /** Whether every frame is cached, so that nothing will be sought again. */
  isFull: boolean;
}

/** What a source asks of the budget. `mostFrames` caps it beside the frames on screen, after a release. */
export function requestFor(
  animation: Animation,
  demands: readonly FrameDemand[],
  costs: Costs,
  mostFrames: number,
): MemoryRequest {
  const { width, height, durations } = animation.info;
  const inSight = demands.filter(isInSight);
  const shown = new Set(demands.map((demand) => demand.shown ?? demand.awaited[0]));
  const onScreen = sum([...shown].map(costs.of)) + (animation.sheetBytes ?? 0);
  const others = Math.max(durations.length - shown.size, 0);
  const withFrames = (frames: number): number => onScreen + Math.min(frames, others) * costs.frame;
  const maySeek = !!animation.allowCheckpoints && !costs.isFull && inSight.some((demand) => demand.seeks !== 'never');
  const maxBytes = demands.reduce((most, demand) => Math.max(most, demand.maxBytes), 0);
  const framesInPlay = sum(inSight.map((demand) => demand.frames.length));
  const earlyFrames = (demand: FrameDemand): number =>
    (demand.scannedAhead ?? 0) + (demand.backward ? windowOf(demand) + (animation.runLength ?? 0) : 0);
  const sample = durations.slice(0, 100);
  const meanDuration = sum(sample) / sample.length || 1;
  return {
    onScreen,
    window: withFrames(sum(demands.map(windowOf))),
    early: withFrames(sum(inSight.map(earlyFrames))),
    whole: inSight.length > 0 ? withFrames(Math.max(framesInPlay - 1, 0)) : 0,
    work: (width * height) / meanDuration,
    // At best, one for every fourth frame.
    checkpoints: maySeek ? Math.floor(durations.length / 4) * width * height * 4 : 0,
    cap: Math.min(maxBytes, mostFrames < others ? withFrames(mostFrames) : Infinity),
    playing: demands.some((demand) => demand.activity === 'playing'),
    insists: inSight.some((demand) => demand.bufferAll),
    seeks: inSight.some((demand) => demand.seeks === 'did'),
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
