/** The frame nearest to a position in a list that passes a test. Of two as near, it is the earlier. */
export function nearestFrame(
  frames: readonly number[],
  position: number,
  passes: (frame: number) => boolean,
): number | undefined {
  for (let distance = 0; distance < frames.length; distance++) {
    for (const frame of [frames[position - distance], frames[position + distance]]) {
      if (frame !== undefined && passes(frame)) return frame;
    }
  }
}
