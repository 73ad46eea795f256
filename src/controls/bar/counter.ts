import type { PlayerState } from '../../player/types.ts';
import type { Attributes } from '../dom/attributes.ts';
import { scaleOf } from '../seeking/frame-scale.ts';
import type { Shell } from '../shell/shell.ts';

export interface CounterMarkup {
  attributes: Attributes;
  text?: string;
}

export function describeCounter(state: PlayerState, { labels, counter }: Shell): CounterMarkup {
  const attributes: Attributes = { className: 'aik-counter', dir: 'auto' };
  const count = state.segmentFrames.length;
  if (count === 0) return { attributes };

  const format = counter === 'frame' ? labels.frameCounter : labels.timeCounter;
  const textAt = (position: number): string => format(scaleOf(state).positionOf(position));
  // The stylesheet makes room for the longest text, so that the scrubber beside it keeps its length.
  return { attributes: { ...attributes, 'data-longest': textAt(count - 1) }, text: textAt(state.position) };
}
