import { useReducer, useState, type RefObject } from 'react';
import type { Size } from '../base/pixel-types.ts';
import type { PlayerForViews } from '../player/for-views.ts';
import type { Loading } from '../player/options.ts';
import { canvasStyle, firstAttributes, followPageRules } from '../view/layout/canvas-layout.ts';
import type { SizeProps, Style } from '../view/layout/image-style.ts';
import type { Look } from '../view/look.ts';
import { useCommitEffect } from './use-commit-effect.ts';

interface CanvasProps extends SizeProps {
  className?: string;
  loading?: Loading;
  isServerMarkup: boolean;
}

/** Lays the canvas out as an `<img>`, and has the player paint it. Gives its attributes. */
export function useCanvas(
  player: PlayerForViews,
  element: RefObject<HTMLCanvasElement | null>,
  { size, image }: Look,
  props: CanvasProps,
): Size & { style: Style } {
  const { className, loading, isServerMarkup } = props;
  const isCanvas = !image;
  const [attributes] = useState(() => firstAttributes(size, props));
  const [isLayered, setLayered] = useState(true);
  // In another document or shadow tree, other styles reach it.
  const [moves, onMove] = useReducer((count: number) => count + 1, 0);

  useCommitEffect(() => {
    if (!isCanvas || !element.current) return;
    const stopFollowing = followPageRules(element.current);
    setLayered(!!stopFollowing);
    return stopFollowing;
  }, [element, isCanvas, moves, className]);

  useCommitEffect(() => player.addView(), [player]);
  useCommitEffect(() => {
    if (!isCanvas || !element.current) return;
    return player.attach(element.current, { hasOwnLayout: isLayered, clearsWhenEmpty: true, loading, onMove });
  }, [player, element, isCanvas, isLayered, loading]);

  const kind = isLayered ? 'layered' : 'inline';
  return { ...attributes, style: canvasStyle(isServerMarkup ? 'server' : kind, size, props) };
}
