import { publicPlayer } from '../player/create-player.ts';
import type { Player, PlayerOptions } from '../player/types.ts';
import type { Source } from '../sources/source.ts';
import { useOwnedPlayer } from './use-owned-player.ts';

/**
 * One player for the component's life. It loads on mount, and follows changes of `src` and the options. A bad one gives
 * the status `'error'`.
 */
export function usePlayer(src?: Source | null, options?: PlayerOptions): Player {
  return publicPlayer(useOwnedPlayer({ src, options: options ?? {} }, true)!.engine);
}
