import { useMemo, type RefObject } from 'react';
import type { PlayerForViews } from '../player/for-views.ts';
import { HoverPlay } from '../view/hover/hover-play.ts';
import { useCommitEffect } from './use-commit-effect.ts';

interface HoverOptions {
  enabled: boolean;
  /** Changes whenever the element is replaced. */
  elementKind?: unknown;
  /** Whether the component answers clicks by itself. */
  isControl: boolean;
}

export function useHoverPlay(
  player: PlayerForViews,
  element: RefObject<HTMLElement | null>,
  { enabled, elementKind, isControl }: HoverOptions,
): void {
  const hover = useMemo(() => (enabled ? new HoverPlay(player) : undefined), [player, enabled]);
  useCommitEffect(() => hover?.enable(), [hover]);
  useCommitEffect(() => {
    if (element.current) return hover?.watch(element.current, isControl);
  }, [hover, element, elementKind, isControl]);
}

/**
 * Keeps a player from starting by itself. A parent's effects run after its children's, so a parent that plays on hover or
 * scrubs puts this before its view, which would otherwise begin a download that waits for play.
 */
export function AwaitHover({ player }: { player: PlayerForViews }): null {
  useCommitEffect(() => new HoverPlay(player).enable(), [player]);
  return null;
}
