import type { PlayerForViews } from '../../player/for-views.ts';
import { startLazily } from '../start-lazily.ts';

const followImage = /* @__PURE__ */ startLazily(async () => (await import('./follow-image.ts')).followImage);

/** Has an `<img>` show the file of a player with the option `native`. Returns the function that ends this. */
export function playNatively(player: PlayerForViews, image: HTMLImageElement): () => void {
  return followImage((failure) => failure && player.changeNative({ isGivenUp: true }), player, image);
}
