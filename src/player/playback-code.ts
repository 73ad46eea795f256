// What no player needs before its download has begun. It loads beside the source's own code.
export { RecentSources } from './cache/recent-sources.ts';
export { MemoryBudget } from './cache/memory-budget.ts';
export { AttachedCanvas } from './display/attached-canvas.ts';
export { Preview } from './display/preview.ts';
export { demandOf } from './timeline/demand.ts';
export { joinPeers, leadPeers } from './timeline/peers.ts';
export { Playhead } from './timeline/playhead.ts';
export { timelineFor } from './timeline/source-timeline.ts';
