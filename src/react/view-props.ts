import type { HTMLAttributes } from 'react';
import type { Player } from '../player/types.ts';
import type { SourceProps } from '../view/props/view-props.ts';

/** The props of `AnimatedImageView`. Those that it does not know go to its element. */
export interface AnimatedImageViewProps
  extends SourceProps, Omit<HTMLAttributes<HTMLElement>, keyof SourceProps | 'children'> {
  /** What the picture shows. Empty means decorative. */
  alt: string;
  /** A player of your own, in place of `src` and the options. */
  player?: Player;
  /** The natural width in CSS pixels, as on `<img>`. */
  width?: number | string;
  /** The natural height in CSS pixels, as on `<img>`. */
  height?: number | string;
  /** A picture to show until the first frame is ready: its URL, or a bundler's `{ src }`. */
  poster?: string | { readonly src: string };
  /** Play only under the pointer or with focus. */
  playOnHover?: boolean;
}
