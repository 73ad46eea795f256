// Sizes and places are inline and every part is painted in `currentColor`, so that a scrubber works without the
// stylesheet, which only has to set each part's `color`.
import type { Style } from '../dom/attributes.ts';
import { THUMBNAIL_WIDTH } from '../thumbnail/thumbnail.ts';

const HANDLE_SIZE = 'var(--aik-handle-size, 14px)';

const CENTRED: Style = { position: 'absolute', insetBlock: '0', marginBlock: 'auto', background: 'currentColor' };

const percent = (share: number): string => `${Number((share * 100).toFixed(3))}%`;

export const SLIDER_STYLE: Style = { touchAction: 'pan-y pinch-zoom', userSelect: 'none', WebkitUserSelect: 'none' };

/** The rail leaves room for half a handle at each end. */
export function railStyle(): Style {
  return {
    // An empty column gives it a natural length that it can still shrink from.
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 160px)',
    position: 'relative',
    blockSize: '100%',
    minBlockSize: '24px',
    marginInline: `calc(${HANDLE_SIZE} / 2)`,
  };
}

export function trackStyle(from: number, to: number): Style {
  const blockSize = 'var(--aik-track-size, 4px)';
  return { ...CENTRED, insetInlineStart: percent(from), inlineSize: percent(to - from), blockSize };
}

export function handleStyle(share: number): Style {
  const insetInlineStart = `calc(${percent(share)} - ${HANDLE_SIZE} / 2)`;
  return { ...CENTRED, insetInlineStart, inlineSize: HANDLE_SIZE, blockSize: HANDLE_SIZE };
}

/** Above the pointer, but kept within the rail's ends. */
export function previewStyle(share: number): Style {
  return {
    position: 'absolute',
    insetBlockEnd: '100%',
    insetInlineStart: `clamp(0px, ${percent(share)} - ${THUMBNAIL_WIDTH} / 2, 100% - ${THUMBNAIL_WIDTH})`,
    inlineSize: THUMBNAIL_WIDTH,
    boxSizing: 'border-box',
    pointerEvents: 'none',
  };
}
