import { ImageError } from '../../base/image-error.ts';
import { listen } from '../../canvas/input/listen.ts';
import type { ImageState, PlayerForViews } from '../../player/for-views.ts';
import { holdWhilePaused } from './hold.ts';

/** Tells a player the state of its `<img>`, and holds that while the player is paused. Returns the function that ends this. */
export function followImage(player: PlayerForViews, image: HTMLImageElement): () => void {
  let error: ImageError | undefined;
  let stopHolding: (() => void) | undefined;

  function readImage(): ImageState {
    const { complete, naturalWidth: width, naturalHeight: height } = image;
    if (!complete) return { status: 'loading' };
    if (width) return { status: 'ready', width, height, scale: 1, complete };
    error ??= new ImageError('network', 'The image failed to load. Check its URL and format.');
    return { status: 'error', error };
  }

  /** An image that only plays needs none of the listeners that hold it. */
  function prepareToHold(): void {
    if (!player.isAboutToPlay(false)) stopHolding ??= holdWhilePaused(player, image);
  }

  const unsubscribe = player.subscribe(prepareToHold);
  const stopListening = listen(image, ['load', 'error'], () => player.changeNative());
  player.changeNative({ readImage });
  return () => {
    unsubscribe();
    stopListening();
    stopHolding?.();
    player.changeNative({ readImage: undefined });
  };
}
