import { useState, type RefObject } from 'react';
import type { OwnedPlayer } from '../player/owned-player.ts';
import type { Player } from '../player/types.ts';
import { sortProps, type PictureProps } from '../view/props/sort-props.ts';
import { useChosenSource } from './use-chosen-source.ts';
import { useOwnedPlayer } from './use-owned-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

type ViewPlayer = ({ given: Player; own?: undefined } | { given?: undefined; own: OwnedPlayer }) & {
  rest: PictureProps<AnimatedImageViewProps>;
  /** For `useScrub`. An error becomes the status, as a bad prop does. */
  onScrubOutcome: (error?: Error) => void;
};

/** Gives the caller's player, or else one made from `src` and the options, and the props that are left. */
export function useViewPlayer(
  props: AnimatedImageViewProps,
  element: RefObject<HTMLElement | null>,
  component: { seekable: boolean; mistake?: Error },
): ViewPlayer {
  const [scrubError, onScrubOutcome] = useState<Error>();
  const found = { ...component, mistake: component.mistake ?? (props.scrub ? scrubError : undefined) };
  const sorted = sortProps(props, useChosenSource(props, element), found);
  const { given, rest, mistake } = sorted;
  const own = useOwnedPlayer(sorted.own, !given, mistake);
  return given ? { given, rest, onScrubOutcome } : { own: own!, rest, onScrubOutcome };
}
