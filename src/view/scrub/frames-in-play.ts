import type { PlayerForScrubbing } from '../../player/for-scrubbing.ts';

/** How many positions there are. It is 0 until the source has told, and grows while a file arrives. */
export const countOf = (player: PlayerForScrubbing): number => player.getState().segmentFrames.length;

/** Calls back when a position comes to mean another frame. Returns the function that stops this. */
export function watchFrames(player: PlayerForScrubbing, onChange: () => void): () => void {
  let last = player.getState();
  return player.subscribe((state) => {
    // The state lists the last source's frames until the next has a picture, which should be the right one at once.
    const isNewSource = state.status === 'loading' && last.status !== 'loading';
    const hasChanged = isNewSource || state.segmentFrames !== last.segmentFrames;
    last = state;
    if (hasChanged) onChange();
  });
}
