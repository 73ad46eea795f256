import type { RefObject } from 'react';
import type { OwnedPlayer } from '../player/owned-player.ts';
import type { Player } from '../player/types.ts';
import { sortProps, type PictureProps } from '../view/props/sort-props.ts';
import { useChosenSource } from './use-chosen-source.ts';
import { useOwnedPlayer } from './use-owned-player.ts';
import type { AnimatedImageViewProps } from './view-props.ts';

type ViewPlayer = ({ given: Player; own?: undefined } | { given?: undefined; own: OwnedPlayer }) & {
  rest: PictureProps<AnimatedImageViewProps>;
};

/** Gives the caller's player, or else one made from `src` and the options, and the props that are left. */
export function useViewPlayer(
  props: AnimatedImageViewProps,
  element: RefObject<HTMLElement | null>,
  component: { seekable: boolean; mistake?: Error },
): ViewPlayer {
  const sorted = sortProps(props, useChosenSource(props, element), component);
  const { given, rest, mistake } = sorted;
  const own = useOwnedPlayer(sorted.own, !given, mistake);
  return given ? { given, rest } : { own: own!, rest };
}
