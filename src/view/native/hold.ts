import { windowOf } from '../../canvas/dom.ts';
import { listen } from '../../canvas/input/listen.ts';
import type { PlayerForViews } from '../../player/for-views.ts';
import { borrowStill, stillKey, type StillLoan } from './stills.ts';

/** Puts the picture outside its box, which keeps its size and its background. */
const OUT_OF_SIGHT: Keyframe = { objectPosition: '-100000px 0' };

/** Has an `<img>` show its first frame whenever its player is paused. Returns the function that lets it go. */
export function holdWhilePaused(player: PlayerForViews, image: HTMLImageElement): () => void {
  /** It is kept during play, so that the next pause is at once. */
  let loan: StillLoan | undefined;
  let cover: Animation | undefined;
  let coverStyle: Keyframe | undefined;

  /** A copy of the image takes its inline style along, but not an animation. So what is pasted elsewhere still plays. */
  function coverWith(style: Keyframe | undefined): void {
    if (style === coverStyle) return;
    coverStyle = style;
    cover?.cancel();
    cover = style && image.animate([style, style], { fill: 'both' });
  }

  function follow(): void {
    const { status } = player.getState();
    if (player.isAboutToPlay(false) || status === 'error') return coverWith(undefined);
    // A file moves while it downloads, and its first frame cannot be read until the end.
    if (status !== 'ready') return coverWith(coverStyle ?? OUT_OF_SIGHT);
    if (loan?.key !== stillKey(image)) borrow();
    if (loan?.still.style) coverWith(loan.still.style);
  }

  function borrow(): void {
    loan?.giveBack();
    const next = borrowStill(image);
    loan = next;
    next.still.made.then(
      () => loan === next && follow(),
      () => loan === next && player.changeNative({ isGivenUp: true }),
    );
  }

  const removers = [
    player.subscribe(follow),
    // Another file of the same size leaves the player's state as it is.
    listen(image, ['load'], follow),
    // Under `sizes`, the natural size follows the window's.
    listen(windowOf(image), ['resize'], follow),
  ];
  follow();
  return () => {
    for (const remove of removers) remove();
    coverWith(undefined);
    loan?.giveBack();
    loan = undefined;
  };
}
