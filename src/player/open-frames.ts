import { unlessAborted } from '../base/abort.ts';
import { isFrameSource, type FrameSource } from '../base/frame-source.ts';
import { finishSurvey } from '../base/frame-survey.ts';
import { ImageError } from '../base/image-error.ts';
import { checkLimit, resolveLimits } from '../base/limits.ts';
import { DETAILS } from '../base/opened-frames.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { checkInteger } from '../base/options/check-option.ts';
import { isQueue, type Segment } from '../base/play-order.ts';
import { settings } from '../base/settings.ts';
import { FrameReader } from '../frames/frame-reader.ts';
import type { AnimationInfo } from '../sources/animation/animation.ts';
import { resolveSource } from '../sources/resolve-source.ts';
import { sourceKey } from '../sources/source-key.ts';
import type { Source } from '../sources/source.ts';
import { queueOf } from '../timeline/queue.ts';
import { createTimeline, frameOf } from '../timeline/timeline.ts';
import { checkOptions } from './options.ts';
import { pageRuntime } from './runtime.ts';
import type { PlayerState } from './types.ts';

/** How to open a source's frames. */
export interface OpenFramesOptions {
  /**
   * Opens only a range or a tag, whose frames then count from 0 and have no tags. A tag's frames come in its own order of
   * play, which for a ping-pong tag is there and back. CreateJS's `next` is not followed.
   */
  segment?: Segment;
  /** Passed to `fetch`, for headers or credentials. */
  fetchOptions?: RequestInit;
  /** Cancels the opening. It has no effect once the frames are open. */
  signal?: AbortSignal;
}

/** The frames of a source, for a renderer that has its own clock. Its functions need no `this`. */
export interface OpenedFrames extends FrameSource, Pick<PlayerState, 'tags' | 'pivot'> {
  /** The total number of plays; 0 is forever. */
  readonly loopCount: number;
  /** Damage that the good frames survived. It also names the files of a sequence for which a neighbour stands in. */
  readonly warnings: readonly string[];
  /** A whole frame at full size, in the colours that a view shows. It is yours to close. */
  frame(index: number, options?: { signal?: AbortSignal }): Promise<ImageBitmap>;
  /** Lets go of the source, and rejects the calls that wait with an `AbortError`. The bitmaps that you have taken stay whole. */
  close(): void;
}

const NAMES: Names<OpenFramesOptions> = { segment: true, fetchOptions: true, signal: true };

/**
 * Opens any source as frames by index, and resolves once their number is known. The frames are decoded as they are
 * asked for, and share the download, the cache and the memory budget with the page's players.
 */
export async function openFrames(source: Source, options: OpenFramesOptions = {}): Promise<OpenedFrames> {
  checkNames('the options of openFrames', options, NAMES);
  const { segment, fetchOptions, signal } = options;
  checkOptions({ segment, fetchOptions });
  if (isQueue(segment)) throw new RangeError('openFrames takes one segment. Give a list to frameAt.');
  const resolved = resolveSource(source);
  if (!resolved) throw new TypeError('openFrames needs a source.');
  if (typeof createImageBitmap === 'undefined') {
    throw new ImageError('unsupported', 'openFrames needs a browser. In Node, use openImage from the codec entry.');
  }
  signal?.throwIfAborted();
  // A list's size and durations must not change after this.
  if (isFrameSource(source)) await finishSurvey(source, signal);

  const reader = new FrameReader(sourceKey(resolved, fetchOptions), pageRuntime.sources);
  try {
    await unlessAborted(reader.opened, signal);
    return framesOf(reader, select(reader.info, segment ?? undefined));
  } catch (error) {
    reader.close();
    throw error;
  }
}

/** Some frames of a source, in the order that they are given out. */
type Selection = Pick<AnimationInfo, 'loopCount' | 'tags'> & { order: number[] };

function select(info: AnimationInfo, segment: Segment | undefined): Selection {
  if (segment === undefined) return { ...info, order: [...info.durations.keys()] };
  const [{ frames, direction, loopCount = info.loopCount }] = queueOf(info, { segment }).entries;
  const timeline = createTimeline(frames, info.durations, direction, loopCount);
  // A ping-pong tag that ends does so in the middle of a round, so all of its passes are listed.
  const isSpelledOut = timeline.alternates && loopCount > 0;
  const length = isSpelledOut ? timeline.lastStep + 1 : timeline.ends.length;
  checkLimit(resolveLimits(settings.limits), 'maxFrames', length, `The segment plays ${length} frames`);
  return {
    order: Array.from({ length }, (_, step) => frameOf(timeline, step)),
    loopCount: isSpelledOut ? 1 : loopCount,
  };
}

function framesOf(reader: FrameReader, { order, loopCount, tags = [] }: Selection): OpenedFrames {
  const { durations, pivot } = reader.info;
  const frames: OpenedFrames = {
    // A sequence grows when it meets a larger image.
    get width() {
      return reader.info.width;
    },
    get height() {
      return reader.info.height;
    },
    get warnings() {
      return reader.info.warnings ?? [];
    },
    durations: order.map((frame) => durations[frame]),
    loopCount,
    tags: tags.map(({ name }) => name),
    pivot,
    async frame(index, options) {
      checkInteger('The frame', index ?? null, 0, order.length - 1);
      return reader.read(order[index], options?.signal);
    },
    close: () => reader.close(),
  };
  return Object.assign(frames, { [DETAILS]: { tags, pivot } });
}
