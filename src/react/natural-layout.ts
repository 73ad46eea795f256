import type { CSSProperties } from 'react';
import type { PlayerState } from '../player/types.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

/**
 * The style that lays a canvas out as an `<img>`, whatever the size of its buffer. Containment hides the buffer and
 * gives a natural size in its place, which the page's CSS overrides as it would an image's.
 */
export function naturalLayout(
  source: Pick<PlayerState, 'width' | 'height' | 'scale'>,
  props: Pick<AnimatedImageViewProps, 'width' | 'height'>,
): CSSProperties {
  const [width, height] = [props.width, props.height].map((length) => Number(String(length).replace(/px$/, '')) || 0);
  const ratio = source.width / source.height;
  const natural = [
    width || height * ratio || source.width / source.scale,
    height || width / ratio || source.height / source.scale,
  ];
  const percent = (length: unknown): string | undefined => (String(length).endsWith('%') ? String(length) : undefined);
  return {
    contain: 'size',
    containIntrinsicSize: natural.map((length) => `${length}px`).join(' '),
    // Otherwise the ratio comes from the canvas's own attributes, and a stylesheet can still set another.
    aspectRatio: width && height ? `${width} / ${height}` : undefined,
    width: percent(props.width),
    height: percent(props.height),
  };
}
