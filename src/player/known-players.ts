import type { PlayerForViews } from './for-views.ts';
import type { Player } from './types.ts';

export const NOT_A_PLAYER = '`player` must come from usePlayer or createPlayer.';

/** The inner interface of each public player. It is kept apart, so that no caller comes to lean on it. */
export const knownPlayers: WeakMap<Player, PlayerForViews> = /* @__PURE__ */ new WeakMap();

export function isPlayer(value: unknown): value is Player {
  return knownPlayers.has(value as Player);
}

export function forViews(player: Player): PlayerForViews {
  const known = knownPlayers.get(player);
  if (!known) throw new TypeError(NOT_A_PLAYER);
  return known;
}
