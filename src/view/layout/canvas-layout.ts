import type { Size } from '../../base/pixel-types.ts';
import { addBaseRules } from './base-rules.ts';
import { followImageRules } from './image-rules.ts';
import {
  inlineStyle,
  layeredStyle,
  plainSize,
  serverStyle,
  type SizeProps,
  type SourceSize,
  type Style,
} from './image-style.ts';

/** How a canvas gets its size: from its attributes, by the base rules, or inline where the page forbids those. */
export type LayoutKind = 'server' | 'layered' | 'inline';

/** The canvas's first `width` and `height` attributes. The player owns them from then on. */
export function firstAttributes(source: SourceSize, props: SizeProps): Size {
  const { width, height } = plainSize(source, props);
  return { width: Math.round(width), height: Math.round(height) };
}

/** The inline styles that make a canvas lay out as an `<img>`. */
export function canvasStyle(kind: LayoutKind, source: SourceSize, props: SizeProps): Style {
  if (kind === 'server') return serverStyle(props);
  return kind === 'layered' ? layeredStyle(source, props) : inlineStyle(source, props);
}

/** Brings the base rules and the page's rules for `img` to a canvas. Returns what stops that, unless it is not allowed. */
export function followPageRules(canvas: HTMLElement): (() => void) | undefined {
  // jsdom lays nothing out, and complains of a layer.
  const isAllowed = !!globalThis.CanvasRenderingContext2D && addBaseRules(canvas);
  return isAllowed ? followImageRules(canvas) : undefined;
}
