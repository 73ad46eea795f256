import { ImageError } from '../../base/image-error.ts';
import { listen } from '../../canvas/input/listen.ts';
import type { ImageState, PlayerForViews } from '../../player/for-views.ts';
import { startLazily } from '../start-lazily.ts';

const holdWhilePaused = /* @__PURE__ */ startLazily(async () => (await import('./hold.ts')).holdWhilePaused);

/** Has an `<img>` show the file of a player with the option `native`. Returns the function that ends this. */
export function playNatively(player: PlayerForViews, image: HTMLImageElement): () => void {
  let error: ImageError | undefined;
  let stopHolding: (() => void) | undefined;

  const onOutcome = (failure?: Error): void => failure && player.changeNative({ isGivenUp: true });

  function readImage(): ImageState {
    const { complete, naturalWidth: width, naturalHeight: height } = image;
    if (!complete) return { status: 'loading' };
    if (width) return { status: 'ready', width, height, scale: 1, complete };
    error ??= new ImageError('network', 'The image failed to load. Check its URL and format.');
    return { status: 'error', error };
  }

  /** An image that only plays never needs the code that holds it. */
  function prepareToHold(): void {
    if (!player.isAboutToPlay(false)) stopHolding ??= holdWhilePaused(onOutcome, player, image);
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
