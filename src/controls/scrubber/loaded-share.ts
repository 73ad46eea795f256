import { isQueue } from '../../base/play-order.ts';
import { forControls } from '../../player/for-controls.ts';
import type { Player, PlayerState } from '../../player/types.ts';

/** Where the file's length is unknown, the track only shows that there is more. */
const UNKNOWN_PROGRESS = 0.75;

/** The part of the track that the frames so far take up, in whole hundredths. */
export function loadedShare({ segmentFrames, progress = UNKNOWN_PROGRESS }: PlayerState, player: Player): number {
  if (segmentFrames.length === 0) return 0;
  // A sequence lists all of its frames from the start.
  if (forControls(player).missingFrames) return 1;
  // A segment may be whole long before its file is.
  const ofSegment = segmentFrames.length / fullSegmentLength(player);
  return Math.ceil(Math.max(progress, ofSegment) * 100) / 100;
}

/** Only a range of frames tells its length in advance. */
function fullSegmentLength(player: Player): number {
  const { segment } = forControls(player);
  if (typeof segment !== 'object' || isQueue(segment)) return Infinity;
  const [first, last] = segment;
  return last - first + 1;
}
