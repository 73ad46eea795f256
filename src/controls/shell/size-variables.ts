import type { Size } from '../../base/pixel-types.ts';
import type { Style } from '../dom/attributes.ts';

/**
 * The variables by which the stylesheet sizes a shell and its picture, or the text that stands in after an error.
 * A side of the `picture` is 0 until it is known. `percentages` are the sides that the caller gave as such.
 */
export function sizeVariables(picture: Size, percentages: { width?: string; height?: string }): Style {
  const { width, height } = picture;
  return {
    '--_player-width': percentages.width,
    '--_player-height': percentages.height,
    '--_picture-width': width ? `${width}px` : undefined,
    '--_picture-height': height && !width ? `${height}px` : undefined,
    '--_picture-size': `${width}px ${height}px`,
    '--_picture-ratio': width && height ? `${width} / ${height}` : undefined,
  };
}
