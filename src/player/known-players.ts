import type { PlayerForControls } from './for-controls.ts';
import type { PlayerForViews } from './for-views.ts';
import type { Player } from './types.ts';

interface Interfaces {
  forViews: PlayerForViews;
  forControls: PlayerForControls;
}

export const NOT_A_PLAYER = '`player` must come from usePlayer or createPlayer.';

/** The other interfaces of each public player. They are kept apart from it, so that no caller comes to lean on them. */
export const knownPlayers: WeakMap<Player, Interfaces> = /* @__PURE__ */ new WeakMap();

export function isPlayer(value: unknown): value is Player {
  return knownPlayers.has(value as Player);
}

export function forViews(player: Player): PlayerForViews {
  return interfacesOf(player).forViews;
}

export function forControls(player: Player): PlayerForControls {
  return interfacesOf(player).forControls;
}

function interfacesOf(player: Player): Interfaces {
  const interfaces = knownPlayers.get(player);
  if (!interfaces) throw new TypeError(NOT_A_PLAYER);
  return interfaces;
}
