import type { PlayerState } from '../../player/types.ts';
import type { Attributes } from '../dom/attributes.ts';

/** The width of a thumbnail with its surround, as a CSS length. */
export const THUMBNAIL_WIDTH = 'var(--aik-thumbnail-width, 96px)';

/** A canvas that is as wide as its parent. */
export function describeThumbnail({ width, height }: PlayerState): Attributes & { width: number; height: number } {
  // A tall picture is fitted into a square, so that it does not make its row tall.
  const ratio = width > height ? width / height : 1;
  return {
    className: 'aik-thumbnail',
    style: { display: 'block', width: '100%', height: 'auto', aspectRatio: String(ratio), objectFit: 'contain' },
    width: 1,
    height: 1,
    'aria-hidden': true,
  };
}
