import { boxAt, boxesIn, findBox, openBox, readUint } from '../../codec/formats/avif/avif-boxes.ts';
import type { ReadBytes } from './file-bytes.ts';

export interface Edits {
  /** When the first edit ends, in seconds. */
  end: number;
  hasMore: boolean;
}

/** The demuxer applies where an MP4's edit list starts a track, but not where it ends it, as after a trim on a phone. */
export async function readEdits(read: ReadBytes, trackId: number): Promise<Edits | undefined> {
  const movie = await readMovieBox(read);
  const track = [...boxesIn(movie)].find(([type, box]) => type === 'trak' && numberAfterDates(box, 'tkhd') === trackId);
  // An edit in a fragmented file was written before its length was known.
  if (!track || !findBox(track[1], 'edts/elst') || findBox(movie, 'mvex')) return;
  const timescale = numberAfterDates(movie, 'mvhd');
  const { version, data } = openBox(track[1], 'edts/elst');
  const fieldBytes = version === 1 ? 8 : 4;
  let end = 0;
  for (let left = data.u32(); left > 0; left--) {
    const duration = readUint(data, fieldBytes);
    const isPause = data.take(fieldBytes).every((byte) => byte === 255);
    data.skip(4);
    end += duration;
    if (!isPause) return { end: duration > 0 ? end / timescale : Infinity, hasMore: left > 1 };
  }
}

async function readMovieBox(read: ReadBytes): Promise<Uint8Array> {
  for (let at = 0; at < Infinity;) {
    const box = boxAt(await read(at, at + 16), 0);
    if (!box) break;
    if (box.type === 'moov') return read(at + box.start, at + box.end);
    at += box.end;
  }
  return new Uint8Array();
}

/** The id in a track's header, or the timescale in the movie's. */
function numberAfterDates(parent: Uint8Array, name: string): number {
  const { version, data } = openBox(parent, name);
  data.skip(version === 1 ? 16 : 8);
  return data.u32();
}
