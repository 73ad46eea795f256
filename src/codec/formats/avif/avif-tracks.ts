import { corrupt } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { boxesIn, findBox, openBox, readUint } from './avif-boxes.ts';
import type { AvifPicture } from './avif-items.ts';
import { describesAlpha } from './avif-properties.ts';

export interface AvifSample {
  duration: number;
  /** How much of the file must be there to decode it. */
  end: number;
}

export interface AvifSequence extends AvifPicture {
  loopCount: number;
  /** Read lazily, since a few bytes can declare billions. */
  samples: Iterator<AvifSample, undefined>;
}

const TABLES = 'mdia/minf/stbl';
/** The fields of a visual sample entry: where its size is, and where its boxes start. */
const ENTRY_SIZE_AT = 24;
const ENTRY_BOXES_AT = 78;

/** Reads the content of a `moov` box. */
export function readSequence(movie: Uint8Array): AvifSequence {
  const tracks = [...boxesIn(movie)].flatMap(([type, track]) => {
    const entry = type === 'trak' && findBox(findBox(track, `${TABLES}/stsd`)?.subarray(8), 'av01');
    if (!entry) return [];
    const properties = [...boxesIn(entry.subarray(ENTRY_BOXES_AT))];
    return [{ track, entry, properties, isAuxiliary: findBox(track, 'tref/auxl') !== undefined }];
  });
  const color = tracks.find(({ isAuxiliary }) => !isAuxiliary);
  if (!color) throw corrupt('The AVIF sequence has no track of pictures');
  // An auxiliary track that does not say what it is counts as alpha.
  const alpha = tracks.find(
    ({ isAuxiliary, properties }) =>
      isAuxiliary && describesAlpha(properties) === properties.some(([type]) => type === 'auxi'),
  );
  const size = new ByteReader(color.entry, 'big', ENTRY_SIZE_AT);
  return {
    stored: { width: size.u16(), height: size.u16() },
    properties: color.properties,
    hasAlpha: alpha !== undefined,
    loopCount: readLoopCount(color.track),
    samples: readSamples(color.track, alpha?.track),
  };
}

/** A track repeats its edit list for as long as it lasts. Without an edit list, browsers play it forever. */
function readLoopCount(track: Uint8Array): number {
  if (!findBox(track, 'edts/elst')) return 0;
  const edits = openBox(track, 'edts/elst');
  if (!(edits.flags & 1)) return 1;
  edits.data.skip(4);
  const onePlay = readUint(edits.data, edits.version === 1 ? 8 : 4);
  const { version, data } = openBox(track, 'tkhd');
  data.skip(version === 1 ? 24 : 16);
  const duration = readUint(data, version === 1 ? 8 : 4);
  const plays = Math.ceil(duration / onePlay);
  const isEndless = duration === 2 ** 32 - 1 || !(plays < 2 ** 31);
  return isEndless ? 0 : plays;
}

function* readSamples(color: Uint8Array, alpha: Uint8Array | undefined): Generator<AvifSample, undefined> {
  const durations = sampleDurations(color);
  const alphaEnds = alpha && sampleEnds(alpha);
  let duration = 0;
  for (const end of sampleEnds(color)) {
    duration = durations.next().value ?? duration;
    yield { duration, end: Math.max(end, alphaEnds?.next().value ?? 0) };
  }
}

function* sampleDurations(track: Uint8Array): Generator<number, undefined> {
  const header = openBox(track, 'mdia/mdhd');
  header.data.skip(header.version === 1 ? 16 : 8);
  const ticksPerSecond = header.data.u32();
  const { data } = openBox(track, `${TABLES}/stts`);
  for (let runs = data.u32(); runs > 0; runs--) {
    const [count, ticks] = [data.u32(), data.u32()];
    for (let sample = 0; sample < count; sample++) yield ticksPerSecond && (1000 * ticks) / ticksPerSecond;
  }
}

/** Samples lie back to back in chunks. One table places the chunks, and another says how many samples each has. */
function* sampleEnds(track: Uint8Array): Generator<number, undefined> {
  const isWide = findBox(track, `${TABLES}/co64`) !== undefined;
  const offsets = openBox(track, `${TABLES}/${isWide ? 'co64' : 'stco'}`).data;
  const runs = openBox(track, `${TABLES}/stsc`).data;
  const sizes = openBox(track, `${TABLES}/stsz`).data;
  const commonSize = sizes.u32();
  let samplesLeft = sizes.u32();
  let runsLeft = runs.u32();
  let nextRun = runsLeft-- > 0 ? runs.u32() : Infinity;
  let perChunk = 0;
  for (let chunk = 1, chunks = offsets.u32(); chunk <= chunks; chunk++) {
    if (chunk >= nextRun) {
      perChunk = runs.u32();
      runs.skip(4);
      nextRun = runsLeft-- > 0 ? runs.u32() : Infinity;
    }
    let end = readUint(offsets, isWide ? 8 : 4);
    for (let sample = 0; sample < perChunk && samplesLeft > 0; sample++, samplesLeft--) {
      end += commonSize || sizes.u32();
      yield end;
    }
  }
}
