import { unlessAborted } from '../base/abort.ts';
import type { FrameSource } from '../base/frame-source.ts';
import { finishSurvey } from '../base/frame-survey.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { loadCode } from '../base/load-code.ts';
import { shareThread } from '../base/share-thread.ts';
import type { Size } from '../base/pixel-types.ts';
import { checkFrames, countOf, loopCountOf, type Frames } from '../codec/encode/given-frames.ts';
import { shownFrames } from '../codec/encode/shown-frames.ts';
import type { EncodeInput, EncodeOptions } from '../codec/parts/writing/encode-options.ts';
import { checkWorkload } from '../codec/parts/writing/workload.ts';
import { RED, type FlashKernel, type FlashStep } from '../kernels/flash/flash-kernel.ts';
import { checkChoice, checkNumber } from '../base/options/check-option.ts';
import { canFlash, flashGrid, SEAM_TIME, timeToJudge } from '../pixels/flash/flash-rules.ts';

/** How the frames will be shown. */
export interface FindFlashOptions {
  /** The width shown, in CSS pixels; the height follows. Defaults to the frames' own. */
  width?: number;
  /** Whether they play for ever, or once. Defaults to the `loopCount` of a `FrameSource`, otherwise to for ever. */
  loop?: boolean;
  /** As for `encodeImage`. */
  limits?: EncodeOptions['limits'];
  /** Stops the search, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Flashing above the threshold of WCAG 2.3.1. */
export interface Flash {
  /** Whether it is the brightness that flashes, or a saturated red. */
  kind: 'general' | 'red';
  /** When it begins, in milliseconds from the start of the first frame. */
  time: number;
}

const OPTIONS: Names<FindFlashOptions> = { width: true, loop: true, limits: true, signal: true };

/** Of frames that come faster than any screen shows them, only some are kept for the loop's seam. */
const SHORTEST_KEPT = 4;

/**
 * Looks for flashing in what `encodeImage` takes, on the calling thread, and resolves to the first that it finds.
 * Finding none does not make a file safe. A generator or stream that gives no frames is refused, as it may have been read before.
 */
export async function findFlash(
  frames: EncodeInput | FrameSource | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: FindFlashOptions = {},
): Promise<Flash | undefined> {
  const { width, loop, signal } = options;
  checkFrames(frames);
  checkNames('the options of findFlash', options, OPTIONS);
  checkNumber('width', width, 1, Infinity);
  checkChoice('loop', loop, [true, false]);
  signal?.throwIfAborted();
  return unlessAborted(search(frames, options), signal);
}

async function search(frames: Frames, { width, loop, limits, signal }: FindFlashOptions): Promise<Flash | undefined> {
  // A list whose first frames are too small to flash may yet grow.
  checkWorkload(frames, limits);
  await finishSurvey(frames, signal);
  let kernel: FlashKernel | undefined;
  /** The first moments, which a loop shows again. Each has a slot of its own, and all later frames share the next. */
  const opening: FlashStep[] = [];
  let time = 0;
  for await (const frame of shownFrames(frames, signal, limits)) {
    const shown = width ? { width, height: (frame.height * width) / frame.width } : frame;
    if (!canFlash(shown)) return;
    kernel ??= await createKernel(frame, shown);
    const step: FlashStep = [opening.length, time];
    kernel.measure(opening.length, frame.data);
    const [kind, start] = kernel.judge([step]);
    if (kind) return toFlash(kind, start);
    if (time <= SEAM_TIME && time >= (opening.at(-1)?.[1] ?? -Infinity) + SHORTEST_KEPT) opening.push(step);
    time += frame.duration;
  }

  // One that has been read before looks empty, whatever it held.
  const isStream = countOf(frames) === undefined;
  if (isStream && !kernel) {
    throw new RangeError(
      'There are no frames to check. Give a generator or stream that has not been read, with frames that last.',
    );
  }

  // Read only now, because an image that is still arriving may learn it late.
  const plays = playsOf(frames, loop);
  const end = Math.min(timeToJudge(time), time * plays);
  for (let playStart = time; kernel && playStart < end; playStart += time) {
    for (const [slot, offset] of opening) {
      const [kind, start] = kernel.judge([[slot, playStart + offset]]);
      if (kind) return toFlash(kind, start % time);
      await shareThread();
    }
  }
}

function playsOf(frames: Frames, loop: boolean | undefined): number {
  if (loop === undefined) return loopCountOf(frames) || Infinity;
  return loop ? Infinity : 1;
}

async function createKernel(size: Size, shown: Size): Promise<FlashKernel> {
  const { createFlashKernel } = await loadCode(() => import('../pixels/flash/flash-module.ts'));
  return createFlashKernel(flashGrid(size, shown));
}

function toFlash(kind: number, time: number): Flash {
  return { kind: kind === RED ? 'red' : 'general', time };
}
