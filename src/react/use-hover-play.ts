import { useState, type RefObject } from 'react';
import type { PlayerInternals } from '../player/create-player.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** Tells the player when the element is under the pointer, or has the focus: itself, or the link or button round it. */
export function useHoverPlay(
  internals: PlayerInternals,
  ref: RefObject<HTMLElement | null>,
  elementKind: unknown,
  enabled: boolean,
): void {
  // Outlives the element, which a fallback replaces while it is hovered.
  const [hover] = useState({ pointer: false, focus: false });

  useCommitEffect(() => {
    if (!enabled) return;
    internals.setHover(hover, false);
    return () => internals.setHover(hover, undefined);
  }, [internals, hover, enabled]);

  useCommitEffect(() => {
    const element = ref.current;
    if (!enabled || !element) return;
    const control = element.parentElement?.closest<HTMLElement>('a[href],button,summary');
    const takesFocus = !control && !element.hasAttribute('tabindex') && !element.hasAttribute('aria-hidden');
    if (takesFocus) element.tabIndex = 0;
    if (hover.focus && !control) element.focus();
    const events = [
      [element, 'pointerenter', 'pointer', true],
      [element, 'pointerleave', 'pointer', false],
      [control ?? element, 'focusin', 'focus', true],
      [control ?? element, 'focusout', 'focus', false],
    ] as const;
    const removers = events.map(([target, type, kind, value]) => {
      const listener = (): void => {
        hover[kind] = value;
        internals.setHover(hover, hover.pointer || hover.focus);
      };
      target.addEventListener(type, listener);
      return () => target.removeEventListener(type, listener);
    });
    return () => {
      for (const remove of removers) remove();
      if (takesFocus) element.removeAttribute('tabindex');
    };
  }, [internals, hover, ref, elementKind, enabled]);
}
