import { useState, type RefObject } from 'react';
import type { OwnedPlayer } from '../player/owned-player.ts';
import type { Player } from '../player/types.ts';
import { sortProps, type PictureProps } from '../view/props/sort-props.ts';
import type { OnOutcome } from '../view/start-lazily.ts';
import { useChosenSource } from './use-chosen-source.ts';
import { useOwnedPlayer } from './use-owned-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

type ViewPlayer = ({ given: Player; own: OwnedPlayer | null } | { given?: undefined; own: OwnedPlayer }) & {
  rest: PictureProps<AnimatedImageViewProps>;
  /** For `useInput`. An error becomes the status, as a bad prop does. */
  onScrubOutcome: OnOutcome;
  onHoverOutcome: OnOutcome;
};

/** Gives the caller's player, or else one made from `src` and the options, and the props that are left. */
export function useViewPlayer(
  props: AnimatedImageViewProps,
  element: RefObject<HTMLElement | null>,
  component: { seekable: boolean; mistake?: Error },
): ViewPlayer {
  const [scrubError, onScrubOutcome] = useState<Error>();
  const [hoverError, onHoverOutcome] = useState<Error>();
  const found = component.mistake || (props.scrub && scrubError) || (props.playOnHover && hoverError) || undefined;
  const sorted = sortProps(props, useChosenSource(props, element), { ...component, mistake: found });
  const { given, rest, mistake } = sorted;
  const own = useOwnedPlayer(sorted.own, !given, mistake);
  return { given, own, rest, onScrubOutcome, onHoverOutcome } as ViewPlayer;
}
