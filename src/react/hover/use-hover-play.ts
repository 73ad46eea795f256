import { useState, type RefObject } from 'react';
import type { PlayerInternals } from '../../player/create-player.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { watchHover, type Hover } from '../../view/hover/watch-hover.ts';

interface HoverOptions {
  enabled: boolean;
  /** Changes whenever the element is replaced. */
  elementKind?: unknown;
  /** Whether the component answers clicks by itself. */
  isControl: boolean;
}

/** Tells the player when an element is under the mouse, has the keyboard's focus, or has been tapped. */
export function useHoverPlay(
  internals: PlayerInternals,
  ref: RefObject<HTMLElement | null>,
  { enabled, elementKind, isControl }: HoverOptions,
): void {
  // Outlives the element, which a fallback replaces while it is hovered.
  const [hover] = useState<Hover>({ pointer: false, focus: false, tap: false });

  useCommitEffect(() => {
    if (!enabled) return;
    internals.setHover(hover, false);
    return () => {
      hover.pointer = hover.focus = hover.tap = false;
      internals.setHover(hover, undefined);
    };
  }, [internals, hover, enabled]);

  useCommitEffect(() => {
    if (!enabled || !ref.current) return;
    return watchHover(ref.current, hover, isControl, (isHovered) => internals.setHover(hover, isHovered));
  }, [internals, hover, ref, elementKind, enabled, isControl]);
}

/**
 * Keeps a player from starting by itself. A parent's effects run after its children's, so a parent that plays on hover puts
 * this before its view, which would otherwise begin a download that waits for play.
 */
export function AwaitHover({ internals }: { internals: PlayerInternals }): null {
  useCommitEffect(() => {
    const token = {};
    internals.setHover(token, false);
    return () => internals.setHover(token, undefined);
  }, [internals]);
  return null;
}
