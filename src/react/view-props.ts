import type { HTMLAttributes } from 'react';
import type { SourceProps, ViewProps } from '../view/props/view-props.ts';

/** The props of `AnimatedImageView`. Those that it does not know go to its element. */
export interface AnimatedImageViewProps
  extends ViewProps, Omit<HTMLAttributes<HTMLElement>, keyof SourceProps | 'children'> {}
