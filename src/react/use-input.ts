import { useRef, type RefObject } from 'react';
import { sameValue } from '../base/same-value.ts';
import type { PlayerForViews } from '../player/for-views.ts';
import type { Hover } from '../view/hover/watch-hover.ts';
import { holdAutoPlay } from '../view/inputs.ts';
import type { OnOutcome } from '../view/start-lazily.ts';
import { useCommitEffect } from './use-commit-effect.ts';

type Input<Options> = (
  onOutcome: OnOutcome,
  player: PlayerForViews,
  element: HTMLElement,
  options: Options,
  hover: Hover,
) => () => void;

/** Runs `hoverLazily` or `scrubLazily` while it is `given` options. `elementKind` changes whenever the element is replaced. */
export function useInput<Options>(
  start: Input<Options>,
  given: Options | false | '' | undefined,
  onOutcome: OnOutcome,
  player: PlayerForViews,
  element: RefObject<HTMLElement | null>,
  elementKind: unknown,
): void {
  // Options that are written inline restart nothing.
  const last = useRef(given);
  if (!sameValue(given, last.current)) last.current = given;
  const options = last.current;
  const isOn = !!options;
  const hover = useRef<Hover>({});

  useCommitEffect(() => {
    hover.current = {};
    if (isOn) return holdAutoPlay(player, hover.current);
  }, [player, isOn]);
  useCommitEffect(() => {
    if (options) return start(onOutcome, player, element.current!, options, hover.current);
  }, [start, options, onOutcome, player, element, elementKind]);
}

/**
 * Keeps a player from starting by itself. A parent's effects run after its children's, so a parent that plays on hover or
 * scrubs puts this before its view, which would otherwise begin a download that waits for play.
 */
export function AwaitInput({ player }: { player: PlayerForViews }): null {
  useCommitEffect(() => holdAutoPlay(player), [player]);
  return null;
}
