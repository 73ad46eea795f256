import { firstAbove } from '../../base/first-above.ts';
import type { Edit } from './edit-list.ts';

/** How far containers round, in seconds. */
export const ROUNDING = 0.001;
/** A picture with less than this inside an edit is there only by rounding. A frame of one millisecond is more. */
const SLIVER = 0.999 * ROUNDING;

/** As much of a track as is known. Times are those of its packets. */
export interface Pictures {
  /** When each starts, rising. */
  times: readonly number[];
  /** When the last ends. */
  end: number;
  /** If not, play ends at the first edit that needs more. */
  isWhole: boolean;
}

/** The frames that play, in order. Times are in seconds. */
export interface Layout {
  /** For each frame, the time in the track of its picture. An edit list may use a picture any number of times. */
  times: number[];
  /** When each frame starts to show. */
  starts: number[];
  length: number;
}

/**
 * Plays pictures through edits. Where there is none to show, as in an empty edit, the frame before stays, or else the first
 * comes early. It stops once there are more than `mostFrames`.
 */
export function layOutFrames(pictures: Pictures, edits: readonly Edit[], mostFrames: number): Layout {
  const layout: Layout = { times: [], starts: [], length: 0 };
  for (const { from, length, rate } of edits) {
    if (from === undefined || length === 0) {
      layout.length += length;
      continue;
    }
    const needsMore = from + length * rate > pictures.end - ROUNDING;
    const endsWithTrack = Math.abs(from + length * rate - pictures.end) < ROUNDING;
    const isCut = needsMore && !pictures.isWhole;
    if (isCut && from >= pictures.end - ROUNDING) break;
    const runsToEnd = rate > 0 && (length === Infinity || endsWithTrack || isCut);
    addEdit(layout, pictures.times, {
      from,
      rate,
      length: runsToEnd ? Math.max(pictures.end - from, 0) / rate : length,
    });
    if (isCut || layout.times.length > mostFrames) break;
  }
  return layout;
}

function addEdit(layout: Layout, times: readonly number[], { from, length, rate }: Required<Edit>): void {
  const begun = firstAbove(times, from + SLIVER);
  const end = Math.max(firstAbove(times, from + length * rate - SLIVER), begun);
  for (let picture = Math.max(begun - 1, 0); picture < end; picture++) {
    const time = times[picture];
    if (time === layout.times.at(-1)) continue;
    const wait = picture < begun ? 0 : (time - from) / rate;
    layout.starts.push(layout.times.length === 0 ? 0 : layout.length + wait);
    layout.times.push(time);
  }
  layout.length += length;
}
