// What a track needs once its source is open. It loads beside the source's own code.
export { Playhead } from './playhead.ts';
export { timelineFor } from './source-timeline.ts';
