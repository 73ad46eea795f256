import { boxAt, boxesIn, findBox, openBox, readUint } from '../../codec/formats/avif/avif-boxes.ts';
import type { ReadBytes } from './file-bytes.ts';

/** One stretch of play. Times are in seconds. */
export interface Edit {
  /** Where in the track it starts, in the times of its packets. An empty edit plays nothing of the track. */
  from?: number;
  /** How long it plays. Infinity is to the track's end. */
  length: number;
  /** How fast. At 0 it dwells on one picture. */
  rate: number;
}

/** An MP4's edit lists, by the ids of their tracks. The demuxer applies only where the first edit starts. */
export async function readEditLists(read: ReadBytes): Promise<Map<number, Edit[]>> {
  const movie = await readMovieBox(read);
  const lists = new Map<number, Edit[]>();
  for (const [type, track] of boxesIn(movie)) {
    const edits = type === 'trak' && findBox(track, 'edts/elst') ? readEdits(movie, track) : [];
    const last = edits.at(-1);
    if (!last || edits.every(isEmpty)) continue;
    // The last edit of a fragmented file was written before its length was known.
    const isOpen = last.length === 0 || !!findBox(movie, 'mvex');
    if (isOpen && !isEmpty(last) && last.rate > 0) last.length = Infinity;
    lists.set(numberAfterDates(track, 'tkhd'), inPacketTimes(edits));
  }
  return lists;
}

export function lengthOf(edits: Edit[]): number {
  return edits.reduce((sum, { length }) => sum + length, 0);
}

function isEmpty({ from }: Edit): boolean {
  return from === undefined;
}

function readEdits(movie: Uint8Array, track: Uint8Array): Edit[] {
  const movieTicks = numberAfterDates(movie, 'mvhd');
  const trackTicks = numberAfterDates(track, 'mdia/mdhd');
  const { version, data } = openBox(track, 'edts/elst');
  const fieldBytes = version === 1 ? 8 : 4;
  const edits = [];
  for (let left = data.u32(); left > 0; left--) {
    const length = readUint(data, fieldBytes) / movieTicks;
    const start = readUint(data, fieldBytes);
    const isNegative = start >= 2 ** (8 * fieldBytes - 1);
    const rate = Math.max(data.u32() | 0, 0) / 2 ** 16;
    edits.push({ from: isNegative ? undefined : start / trackTicks, length, rate });
  }
  return edits;
}

/** The demuxer moves all packets to where the first edit that is not empty plays them, if its rate is 1. */
function inPacketTimes(edits: Edit[]): Edit[] {
  const first = edits.findIndex((edit) => !isEmpty(edit));
  const shift = edits[first].rate === 1 ? lengthOf(edits.slice(0, first)) - edits[first].from! : 0;
  return edits.map((edit) => (isEmpty(edit) ? edit : { ...edit, from: edit.from! + shift }));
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

/** The id in a track's header, or the ticks a second in that of the movie or of a track's media. */
function numberAfterDates(parent: Uint8Array, path: string): number {
  const { version, data } = openBox(parent, path);
  data.skip(version === 1 ? 16 : 8);
  return data.u32();
}
