// What a player needs only once a source is open. It loads beside the source's own code.
export { FrameCache } from './frame-cache.ts';
export { MemoryBudget } from './memory-budget.ts';
export { Playback } from './playback.ts';
