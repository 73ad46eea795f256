import type { Input, InputAudioTrack, InputVideoTrack } from 'mediabunny';
import { lengthOf, type Edit } from './edit-list.ts';

/** What a file says of when its pictures play. Times are in seconds. */
export interface TrackClock {
  /** The parts of the track that play, in order. */
  edits: Edit[];
  /** Where the file says that the track ends, in the times of its packets. In WebM that may be the end of the sound. */
  statedEnd: number | undefined;
  /** How long the sound plays, or 0. This may wait for all of the file. */
  soundLength(): Promise<number>;
}

/** A `<video>` plays from the start of the picture or the sound, whichever is first, until both have ended. */
export async function readClock(
  input: Input,
  track: InputVideoTrack,
  editLists: Map<number, Edit[]>,
): Promise<TrackClock> {
  const sounds = await input.getAudioTracks();
  const listed = editLists.get(track.id);
  const start = listed ? 0 : await startOf(input, track, sounds);

  async function lengthOfSound(sound: InputAudioTrack): Promise<number> {
    const edits = editLists.get(sound.id);
    const length = edits ? lengthOf(edits) : Infinity;
    return (length < Infinity ? length : await sound.computeDuration()) - start;
  }

  return {
    edits: listed ?? [{ from: start, length: Infinity, rate: 1 }],
    statedEnd: (await track.getDurationFromMetadata()) ?? undefined,
    soundLength: async () => Math.max(0, ...(await Promise.all(sounds.map(lengthOfSound)))),
  };
}

/** A piece of a longer recording may start at any time. What lies before 0 is only there to decode the rest from. */
async function startOf(input: Input, track: InputVideoTrack, sounds: InputAudioTrack[]): Promise<number> {
  // Most pictures start at 0, and then need not wait for the sound to arrive.
  if ((await track.getFirstTimestamp()) <= 0) return 0;
  return Math.max(await input.getFirstTimestamp([track, ...sounds]), 0);
}
