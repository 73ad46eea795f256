import type { Animation } from '../../sources/parts/animation.ts';
import { isInSight, windowOf } from './cache-plan.ts';
import type { Need } from './need.ts';
import type { Claim } from './share-budget.ts';

export interface Costs {
  /** The bytes of a frame at the size that is cached. */
  frame: number;
  /** The bytes of one frame, which may be held at an earlier size. */
  of(index: number): number;
  /** Whether every frame is cached, so that nothing will be sought again. */
  isFull: boolean;
}

/** What a source asks of the budget. `mostFrames` caps it beside the frames on screen, after a release. */
export function claimFor(animation: Animation, needs: readonly Need[], costs: Costs, mostFrames: number): Claim {
  const { width, height, durations } = animation.info;
  const inSight = needs.filter(isInSight);
  const shown = new Set(needs.map((need) => need.shown ?? need.awaited[0]));
  const onScreen = sum([...shown].map(costs.of)) + (animation.sheetBytes ?? 0);
  const others = Math.max(durations.length - shown.size, 0);
  const plus = (frames: number): number => onScreen + Math.min(frames, others) * costs.frame;
  const maySeek = !!animation.allowCheckpoints && !costs.isFull && inSight.some((need) => need.seeks !== 'never');
  const maxBytes = needs.reduce((most, need) => Math.max(most, need.maxBytes), 0);
  return {
    onScreen,
    window: plus(sum(needs.map(windowOf))),
    whole: inSight.length && plus(Math.max(sum(inSight.map((need) => need.frames.length)) - 1, 0)),
    work: (width * height) / (sum(durations.slice(0, 100)) / Math.min(durations.length, 100) || 1),
    checkpoints: maySeek ? Math.floor(durations.length / 4) * width * height * 4 : 0,
    cap: Math.min(maxBytes, mostFrames < others ? plus(mostFrames) : Infinity),
    playing: needs.some((need) => need.activity === 'playing'),
    insists: inSight.some((need) => need.bufferAll),
    seeks: inSight.some((need) => need.seeks === 'did'),
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
