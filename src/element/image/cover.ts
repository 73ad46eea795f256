import { isStill } from '../../controls/playback/abilities.ts';
import { isLoaded, type PlayerForViews } from '../../player/for-views.ts';
import { imagePicture } from '../../sources/still/image-element.ts';
import { isChromium } from '../browser.ts';

/** Whether the canvas stands in for the `<img>`. That `isPoster` if the player has a source of its own. */
export function covers(player: PlayerForViews, image: HTMLImageElement, isPoster: boolean): boolean {
  const state = player.getState();
  if (state.status === 'error' || state.isNative) return false;
  const playsAsFallback = state.status === 'fallback' && state.playing;
  if (isLoaded(state.status)) return isPoster || !(playsAsFallback || isStill(state));
  // Chromium keeps each frame that an image has played, so there a loaded one is stopped at once.
  const isWhole = image.complete && image.naturalWidth > 0;
  if (isWhole && !isPoster && isChromium()) return true;
  // So is what is not to move by itself. A poster is seldom what moves, so it is left to arrive.
  const mayStop = !isPoster || image.complete;
  return mayStop && !player.isAboutToPlay(false);
}

/** Has a player show an image's first frame until it has its own. Returns the function that ends this. */
export function showFirstFrame(player: PlayerForViews, image: HTMLImageElement): () => void {
  let isWanted = true;
  const show = (): void => player.setPlaceholder(isWanted ? { picture: imagePicture(image), load() {} } : undefined);
  show();
  // WebKit draws nothing of an image while it is decoding that in the background.
  image.decode().then(
    () => isWanted && show(),
    () => {},
  );
  return () => {
    isWanted = false;
    show();
  };
}
