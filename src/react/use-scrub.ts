import { useRef, type RefObject } from 'react';
import { sameValue } from '../base/same-value.ts';
import type { PlayerForViews } from '../player/for-views.ts';
import type { ViewProps } from '../view/props/view-props.ts';
import { scrubLazily } from '../view/scrub/scrub-lazily.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** `elementKind` changes whenever the element is replaced. `onOutcome` gets what went wrong, or nothing. */
export function useScrub(
  player: PlayerForViews,
  element: RefObject<HTMLElement | null>,
  elementKind: unknown,
  given: ViewProps['scrub'],
  onOutcome: (error?: Error) => void,
): void {
  // Options that are written inline restart nothing.
  const last = useRef(given);
  if (!sameValue(given, last.current)) last.current = given;
  const options = last.current;
  useCommitEffect(() => {
    if (options) return scrubLazily(player, element.current!, options, onOutcome);
  }, [player, element, elementKind, options, onOutcome]);
}
