import { useMemo, useSyncExternalStore } from 'react';
import { sameValue } from '../base/same-value.ts';
import type { PlayerForViews } from '../player/for-views.ts';
import { forViews } from '../player/known-players.ts';
import type { Player, PlayerState } from '../player/types.ts';

/** A player's state. The component renders on every change, so prefer a selector. */
export function usePlayerState(player: Player): PlayerState;
/** A part of a player's state. The component renders only when that part changes; plain data compares by value. */
export function usePlayerState<T>(player: Player, selector: (state: PlayerState) => T): T;
export function usePlayerState(player: Player, selector = (state: PlayerState): unknown => state): unknown {
  return useSelection(forViews(player), selector);
}

/** @internal */
export function useSelection<T>(player: PlayerForViews, selector: (state: PlayerState) => T): T {
  const [getSelection, getServerSelection] = useMemo(() => {
    let last: { state: PlayerState; selection: T } | undefined;
    function select(state: PlayerState): T {
      if (state === last?.state) return last.selection;
      const selection = selector(state);
      last = { state, selection: last && sameValue(selection, last.selection) ? last.selection : selection };
      return last.selection;
    }
    // A part of the page that hydrates late must still match the server's markup.
    return [() => select(player.getState()), () => select(player.initialState)];
  }, [player, selector]);
  return useSyncExternalStore(player.subscribe, getSelection, getServerSelection);
}
