import { useMemo, useSyncExternalStore } from 'react';
import type { Control } from '../../../controls/control.ts';
import { isPlayer } from '../../../player/known-players.ts';
import { createPlayer } from '../../../player/create-player.ts';
import type { Player } from '../../../player/types.ts';

/** One control for as long as the player stays the same, and that control's own state. */
export function useControl<Made extends Control<object>>(
  Kind: new (player: Player) => Made,
  player: Player,
): [control: Made, state: ReturnType<Made['getState']>] {
  const control = useMemo(() => new Kind(player), [Kind, player]);
  const state = useSyncExternalStore(control.subscribe, control.getState, control.getState);
  return [control, state as ReturnType<Made['getState']>];
}

/** A render must not throw, so a `player` prop that is no player gives way to an inert one with no source. */
export function usePlayerProp(given: unknown): Player {
  return useMemo(() => (isPlayer(given) ? given : createPlayer()), [given]);
}
