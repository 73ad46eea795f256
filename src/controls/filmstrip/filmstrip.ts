import type { PlayerState } from '../../player/types.ts';
import type { Attributes, Style } from '../dom/attributes.ts';
import type { ControlLabels } from '../labels.ts';
import { type CursorState, followsPlayback, markedPosition } from '../seeking/cursor.ts';
import { scaleOf } from '../seeking/frame-scale.ts';
import { THUMBNAIL_WIDTH } from '../thumbnail/thumbnail.ts';
import { itemCount, type Sight } from './sight.ts';

export interface FilmstripOptions {
  labels: ControlLabels;
  /** Unique in the page. The items' ids start with it. */
  id: string;
  sight: Sight;
}

export interface FilmstripMarkup {
  attributes: Attributes;
  /** The strip's one child, which holds the items. */
  film: Attributes;
  items: ItemMarkup[];
  /** The position to `reveal`, once a change to it has been rendered. */
  followed?: number;
}

export interface ItemMarkup {
  /** Items with one key are one element. */
  key: number | 'out of sight';
  position: number;
  attributes: Attributes;
  /** The frame for its thumbnail. An item that is out of sight has none. */
  frame?: number;
  caption: string;
}

// Containment keeps the length of the film from widening a flex or grid parent.
const STRIP_STYLE: Style = { overflowX: 'auto', contain: 'inline-size', containIntrinsicInlineSize: '480px' };

const widthOf = (items: number): string => `calc(${items} * ${THUMBNAIL_WIDTH})`;

/** All items share one grid cell, so the row is as tall as they are, and a margin moves each to its place. */
const itemStyle = (position: number): Style => ({
  gridArea: '1 / 1',
  boxSizing: 'border-box',
  inlineSize: THUMBNAIL_WIDTH,
  marginInlineStart: widthOf(position),
});

export function describeFilmstrip(state: PlayerState, own: CursorState, options: FilmstripOptions): FilmstripMarkup {
  const { labels, id, sight } = options;
  const count = itemCount(state);
  const marked = markedPosition(state, own);
  const hasMark = marked < count;
  // Following playback would decode every frame a second time, and have a screen reader call out each one.
  const followed = hasMark && !followsPlayback(state, own) ? marked : undefined;

  const inSight = range(sight.start, Math.min(sight.end, count));
  // The marked item is there even when out of sight, for assistive technology.
  const positions = hasMark ? [...new Set([...inSight, marked])].sort((a, b) => a - b) : inSight;
  const idOf = (position: number): string => `${id}-${position}`;

  function describeItem(position: number): ItemMarkup {
    const isInSight = inSight.includes(position);
    return {
      key: isInSight ? position : 'out of sight',
      position,
      attributes: {
        className: 'aik-filmstrip-item',
        style: itemStyle(position),
        id: idOf(position),
        role: 'option',
        'aria-label': labels.position(scaleOf(state).positionOf(position)),
        'aria-selected': position === marked,
        'aria-posinset': position + 1,
        'aria-setsize': count,
      },
      frame: isInSight ? state.segmentFrames[position] : undefined,
      caption: labels.frameNumber(position),
    };
  }

  return {
    attributes: {
      className: 'aik-filmstrip',
      style: STRIP_STYLE,
      role: 'listbox',
      tabIndex: count > 0 ? 0 : -1,
      'aria-label': labels.filmstrip,
      'aria-orientation': 'horizontal',
      'aria-disabled': count === 0 || undefined,
      'aria-activedescendant': followed === undefined ? undefined : idOf(followed),
    },
    film: { style: { display: 'grid', inlineSize: widthOf(count) } },
    items: positions.map(describeItem),
    followed,
  };
}

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
}
