import { awaitFrames } from '../../base/frame-arrival.ts';
import type { FrameSource } from '../../base/frame-source.ts';
import { atOneSize } from '../../base/frame-survey.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import { areAllSame } from '../../pixels/color/same-color-space.ts';
import type { EncodeInput, EncodeOptions } from '../parts/writing/encode-options.ts';
import { checkWorkload } from '../parts/writing/workload.ts';
import { checkEncodeOptions } from './check-input.ts';
import { encodeSupply } from './encode-supply.ts';
import { loadEncoderWasm } from './encoder-wasm.ts';
import type { FrameSupply } from './frame-supply.ts';
import { checkFrames, countOf, isRepeatable, iterableOf, loopCountOf, type Frames } from './given-frames.ts';
import { inheritedLoopCount } from './loop-count.ts';
import { startEncoder } from './start-encoder.ts';
import { storedFramesOf } from './stored-frames.ts';
import { WRITERS } from './writers.ts';

/**
 * Encodes one picture, or the frames of a `FrameSource`, an iterable or an async iterable, on the calling thread. It
 * waits for an image that is still arriving, because the loop count and the metadata may come last.
 *
 * Durations are rounded so that the total time holds. Frames of 10 ms or less are merged, because players would stretch
 * them. A GIF holds 50 frames a second, and keeps that many of a faster source.
 *
 * An unedited GIF that is written as a GIF keeps its pixels and does not grow, unless you give a `quality` below 1,
 * fewer `colors`, a `palette` or `optimize: false`. That holds for an opened image here, and for an `ImageFrames` list
 * in its own `encode`. The stored frames are copied where they cannot be compressed further. They are also copied where
 * they restore the background colour, which decoders disagree on. A file whose frames are cut short is compressed
 * afresh, so it can grow.
 *
 * If the unedited frames of a file change under 1/32 of a large picture, only the changed parts are encoded. After the
 * first frame, the time then hardly depends on the picture's size. Whole frames are still needed after `map`, with
 * `colors`, `palette` or `optimize: false`, for a GIF of over 50 frames a second, and to shrink a file to
 * `targetBytes`.
 */
export async function encodeImage(
  input: EncodeInput | FrameSource | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  checkFrames(input);
  checkEncodeOptions(options);
  // Only the end of a stream tells the number of frames, and often the loop count and the metadata.
  await awaitFrames(input, options.signal);
  const limits = checkWorkload(input, options.limits);
  const loopCount = options.loopCount ?? inheritedLoopCount(loopCountOf(input), options.format);
  const encode = (): Promise<Uint8Array<ArrayBuffer>> =>
    encodeSupply(supplyOf(input, options.signal), { ...options, limits, loopCount });
  return atOneSize(input, options.signal, encode);
}

function supplyOf(source: Frames, signal: AbortSignal | undefined): FrameSupply {
  return {
    read: () => iterableOf(source, signal),
    stored: storedFramesOf(source),
    count: isRepeatable(source) ? countOf(source) : undefined,
    startEncoder: (options) =>
      startEncoder(options, {
        writers: WRITERS,
        loadWasm: loadEncoderWasm,
        total: countOf(source),
        isMixed: mixesColorSpaces(source),
      }),
  };
}

/** Only an array can be looked through beforehand. What is not a frame is refused in its turn. */
function mixesColorSpaces(source: unknown): boolean {
  return Array.isArray(source) && !areAllSame(source.map((frame) => colorSpaceOf(Object(frame) as EncodeInput)));
}
