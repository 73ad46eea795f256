const indexOf = (bytes, type, from = 0) => String.fromCharCode(...bytes).indexOf(type, from);

/**
 * Gives an MP4 of ffmpeg's, with one track, another edit list. An edit is `[length, start, rate]` in milliseconds, with
 * `start` counted from the first frame. An empty edit has only a length.
 */
export function withEdits(bytes, edits) {
  const old = new DataView(bytes.buffer);
  const list = indexOf(bytes, 'elst');
  const ticks = old.getUint32(indexOf(bytes, 'mdhd') + 16) / 1000;
  const firstFrame = old.getInt32(list + 16);
  const growth = (edits.length - 1) * 12;
  const result = new Uint8Array(bytes.length + growth);
  result.set(bytes);
  result.set(bytes.subarray(list + 24), list + 24 + growth);
  const view = new DataView(result.buffer);
  const grow = (at) => view.setUint32(at, view.getUint32(at) + growth);

  view.setUint32(list + 8, edits.length);
  edits.forEach(([length, start, rate = 1], at) => {
    view.setUint32(list + 12 + at * 12, length);
    view.setInt32(list + 16 + at * 12, start === undefined ? -1 : firstFrame + start * ticks);
    view.setInt32(list + 20 + at * 12, rate * 2 ** 16);
  });
  for (const parent of ['moov', 'trak', 'edts', 'elst']) grow(indexOf(result, parent) - 4);
  const total = edits.reduce((sum, [length]) => sum + length, 0);
  view.setUint32(indexOf(result, 'mvhd') + 20, total);
  view.setUint32(indexOf(result, 'tkhd') + 24, total);
  // The one chunk of frames moves, if it lies after the index.
  if (indexOf(result, 'mdat') > list) grow(indexOf(result, 'stco') + 12);
  return result;
}
