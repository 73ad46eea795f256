import { resolveLimits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { EncodeInput } from '../parts/writing/encode-options.ts';
import { HELD_FRAME_BYTES, type HintedOptions } from '../parts/writing/format-writer.ts';
import { inChangedParts } from './changed-parts.ts';
import { encodePass } from './encode-pass.ts';
import type { FrameSupply } from './frame-supply.ts';
import { isUneditedGif } from './stored-frames.ts';

/** Makes one file with one set of options, using what is known of the frames as a whole. */
export async function encodeOnce(given: FrameSupply, options: HintedOptions): Promise<Uint8Array<ArrayBuffer>> {
  const supply = inChangedParts(given, options);
  if (options.format !== 'gif') return encodePass(supply, options);
  if (supply.stored && isUneditedGif(supply.stored) && asksForNoChange(options)) {
    const { rewriteGif } = await loadCode(() => import('./rewrite-gif.ts'));
    return rewriteGif(supply, supply.stored, options);
  }
  const { count } = supply;
  return options.palette === 'global' && count ? encodeSurveyed(supply, count, options) : encodePass(supply, options);
}

function asksForNoChange({ quality = 1, lossless, colors = 256, palette = 'auto', optimize }: HintedOptions): boolean {
  const losesNothing = quality === 1 || lossless === true;
  const keepsPalettes = colors === 256 && palette === 'auto';
  return losesNothing && keepsPalettes && optimize !== false;
}

/** Frames that are too many for the writer to hold are given to it twice: first for their colours. */
function encodeSurveyed(supply: FrameSupply, count: number, options: HintedOptions): Promise<Uint8Array<ArrayBuffer>> {
  let passes = 0;
  async function* read(): AsyncGenerator<EncodeInput> {
    for await (const frame of supply.read()) {
      // What is not a frame is refused by the encoder, which gets it next.
      const areTooMany = frame?.width * frame?.height * 4 * count >= HELD_FRAME_BYTES;
      passes ||= areTooMany ? 2 : 1;
      yield frame;
    }
    if (passes === 2) yield* supply.read();
  }
  const startEncoder: FrameSupply['startEncoder'] = (chosen) =>
    supply.startEncoder({
      ...chosen,
      // A frame counts toward the limit once, however often it is read.
      limits: { maxTotalPixels: resolveLimits(chosen.limits).maxTotalPixels * Math.max(passes, 1) },
      hints: { ...chosen.hints, surveyedFrames: passes === 2 ? count : 0 },
      onProgress({ frames, total }) {
        if (frames % passes === 0) options.onProgress?.({ frames: frames / passes, total });
      },
    });
  return encodePass({ read, startEncoder }, options);
}
