import { awaitFrames } from '../../base/frame-arrival.ts';
import type { FrameSource } from '../../base/frame-source.ts';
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

/** Encodes one picture, or the frames of a `FrameSource`, an iterable or an async iterable, on the calling thread. */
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
  return encodeSupply(supplyOf(input, options.signal), { ...options, limits, loopCount });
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
