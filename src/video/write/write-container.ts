import {
  BufferTarget,
  EncodedPacket,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import { shareThread } from '../../base/share-thread.ts';
import type { Codec } from './encoder-configs.ts';
import type { EncodedFrame } from './frame-encoder.ts';

export interface EncodedVideo {
  codec: Codec;
  colorSpace: VideoColorSpaceInit;
  color: EncodedFrame[];
  /** One for each frame, or none if all are opaque. */
  alpha: EncodedFrame[];
  /** When each frame starts, in milliseconds, and when the last ends. */
  times: number[];
}

/** Stores the frames with their real times. It needs them all, since a WebM's header says whether any has alpha. */
export async function writeContainer(video: EncodedVideo): Promise<Uint8Array<ArrayBuffer>> {
  const { codec, colorSpace, times } = video;
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const track = new EncodedVideoPacketSource(codec);
  output.addVideoTrack(track);
  await output.start();
  for (const { index, chunk, metadata } of video.color) {
    const alphaChunk = video.alpha.at(index)?.chunk;
    const alpha = alphaChunk && EncodedPacket.fromEncodedChunk(alphaChunk).data;
    const packet = EncodedPacket.fromEncodedChunk(chunk, { alpha });
    if (codec === 'vp9' && chunk.type === 'key') nameMatrix(packet.data);
    // A player can start only where both streams can.
    const type = alphaChunk?.type === 'delta' ? 'delta' : chunk.type;
    const [start, end] = [times[index] / 1000, times[index + 1] / 1000];
    const decoderConfig = metadata?.decoderConfig && { ...metadata.decoderConfig, colorSpace };
    await track.add(packet.clone({ type, timestamp: start, duration: end - start }), { decoderConfig });
    await shareThread();
  }
  await output.finalize();
  return new Uint8Array(output.target.buffer!);
}

/** Firefox leaves a VP9 key frame's matrix unknown, and players then disagree. It is the three bits after the sync code. */
function nameMatrix(keyFrame: Uint8Array): void {
  const bt709 = 2;
  const hasSyncCode = keyFrame.subarray(1, 4).join() === '73,131,66';
  if (hasSyncCode && keyFrame[4] >> 5 === 0) keyFrame[4] |= bt709 << 5;
}
