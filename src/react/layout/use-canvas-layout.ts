import { useReducer, useState, useSyncExternalStore, type CSSProperties, type RefObject } from 'react';
import type { Size } from '../../base/pixel-types.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { addBaseRules } from '../../view/layout/base-rules.ts';
import { followImageRules } from '../../view/layout/image-rules.ts';
import {
  inlineStyle,
  layeredStyle,
  plainSize,
  serverStyle,
  type SizeProps,
  type SourceSize,
} from '../../view/layout/image-style.ts';

interface CanvasLayout {
  style: CSSProperties;
  /** The canvas's first size. React must not change it, as the player owns the buffer from then on. */
  attributes: Size;
  /** Whether the base rules are in force. */
  isLayered: boolean;
  /** True on a server, and while its markup is hydrated. */
  isServerMarkup: boolean;
  /** Call when the canvas has moved to where other styles reach it. */
  onMove(): void;
}

export const subscribeToNothing = (): (() => void) => () => {};

/** What makes a canvas lay out as an `<img>`. `ref` holds the canvas whenever `isCanvas` is true. */
export function useCanvasLayout(
  ref: RefObject<HTMLElement | null>,
  isCanvas: boolean,
  source: SourceSize,
  props: SizeProps & { className?: string },
): CanvasLayout {
  const [attributes] = useState(() => {
    const { width, height } = plainSize(source, props);
    return { width: Math.round(width), height: Math.round(height) };
  });
  const isServerMarkup = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const [isLayered, setLayered] = useState(true);
  const [moves, onMove] = useReducer((count: number) => count + 1, 0);

  useCommitEffect(() => {
    if (!isCanvas || !ref.current) return;
    // jsdom lays nothing out, and complains of a layer.
    const isAllowed = !!globalThis.CanvasRenderingContext2D && addBaseRules(ref.current);
    setLayered(isAllowed);
    if (isAllowed) return followImageRules(ref.current);
  }, [ref, isCanvas, moves, props.className]);

  const styleFor = isLayered ? layeredStyle : inlineStyle;
  return {
    style: isServerMarkup ? serverStyle(props) : styleFor(source, props),
    attributes,
    isLayered,
    isServerMarkup,
    onMove,
  };
}
