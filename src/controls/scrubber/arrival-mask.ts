import { forControls } from '../../player/for-controls.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import type { Style } from '../dom/attributes.ts';
import { scaleOf } from '../seeking/frame-scale.ts';

/** The track is shaded in this many slices at most. */
const SLICES = 50;

/** Shades each slice of the track by how many of its files have arrived. There is none once all have. */
export function arrivalMask(state: PlayerState, player: Player): Style | undefined {
  const { segmentFrames } = state;
  const missing = forControls(player).missingFrames;
  if (!missing?.size || !segmentFrames.some((frame) => missing.has(frame))) return;

  const scale = scaleOf(state);
  const count = Math.min(SLICES, segmentFrames.length);
  const stops = Array.from({ length: count }, (_, slice) => {
    const [from, to] = [slice / count, (slice + 1) / count];
    // A hair inside the slice, or a frame that only touches its edge would count.
    const frames = segmentFrames.slice(scale.frameAt(from + 1e-6), scale.frameAt(to - 1e-6) + 1);
    const arrived = frames.filter((frame) => !missing.has(frame)).length / frames.length;
    return `rgb(0 0 0 / ${arrived.toFixed(2)}) 0 ${(to * 100).toFixed(1)}%`;
  });
  const maskImage = `linear-gradient(to var(--_end, right), ${stops.join(', ')})`;
  return { maskImage, WebkitMaskImage: maskImage };
}
