import { unlessAborted } from '../../base/abort.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import { areAllSame } from '../../pixels/color/same-color-space.ts';
import type { EncodeInput, EncodeOptions } from '../parts/writing/encode-options.ts';
import { checkWorkload } from '../parts/writing/workload.ts';
import { checkEncodeOptions } from './check-input.ts';
import { encodeSupply } from './encode-supply.ts';
import { loadEncoderWasm } from './encoder-wasm.ts';
import type { FrameSupply } from './frame-supply.ts';
import { checkFrames, countOf, iterableOf } from './given-frames.ts';
import { inheritedLoopCount } from './loop-count.ts';
import { startEncoder } from './start-encoder.ts';
import { storedFramesOf } from './stored-frames.ts';
import { WRITERS } from './writers.ts';

/** What an opened image or a list of frames says about itself. */
interface KnownFacts {
  loopCount?: number;
  completed?: Promise<void>;
  frame?: unknown;
}

/** Encodes one picture, or frames from an iterable, an async iterable or an opened image, on the calling thread. */
export async function encodeImage(
  input: EncodeInput | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: EncodeOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  checkFrames(input);
  checkEncodeOptions(options);
  const source = iterableOf(input);
  // Only the end of a stream tells the number of frames, and often the loop count and the metadata.
  await unlessAborted(Promise.resolve((source as KnownFacts).completed), options.signal);
  const limits = checkWorkload(source, options.limits);
  const loopCount = options.loopCount ?? inheritedLoopCount((source as KnownFacts).loopCount, options.format);
  return encodeSupply(supplyOf(source), { ...options, limits, loopCount });
}

function supplyOf(source: ReturnType<FrameSupply['read']>): FrameSupply {
  // Any other iterable may be a stream in disguise, with nothing left for a second pass.
  const isRepeatable = Array.isArray(source) || typeof (source as KnownFacts).frame === 'function';
  return {
    read: () => source,
    stored: storedFramesOf(source),
    count: isRepeatable ? countOf(source) : undefined,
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
