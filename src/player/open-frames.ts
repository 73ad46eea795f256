import { unlessAborted } from '../base/abort.ts';
import { isFrameSource, type FrameSource } from '../base/frame-source.ts';
import { finishSurvey } from '../base/frame-survey.ts';
import { ImageError } from '../base/image-error.ts';
import { DETAILS } from '../base/opened-frames.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { checkInteger } from '../base/options/check-option.ts';
import { FrameReader } from '../frames/frame-reader.ts';
import { resolveSource } from '../sources/resolve-source.ts';
import { sourceKey } from '../sources/source-key.ts';
import type { Source } from '../sources/source.ts';
import { checkOptions } from './options.ts';
import { pageRuntime } from './runtime.ts';
import type { PlayerState } from './types.ts';

/** How to open a source's frames. */
export interface OpenFramesOptions {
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
  /** Lets go of the source, and rejects the calls that wait. The bitmaps that you have taken stay whole. */
  close(): void;
}

const NAMES: Names<OpenFramesOptions> = { fetchOptions: true, signal: true };

/**
 * Opens any source as frames by index, and resolves once their number is known. The frames are decoded as they are
 * asked for, and share the download, the cache and the memory budget with the page's players.
 */
export async function openFrames(source: Source, options: OpenFramesOptions = {}): Promise<OpenedFrames> {
  checkNames('the options of openFrames', options, NAMES);
  const { fetchOptions, signal } = options;
  checkOptions({ fetchOptions });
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
  } catch (error) {
    reader.close();
    throw error;
  }
  return framesOf(reader);
}

function framesOf(reader: FrameReader): OpenedFrames {
  const { durations, loopCount, tags = [], pivot } = reader.info;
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
    durations,
    loopCount,
    tags: tags.map(({ name }) => name),
    pivot,
    async frame(index, options) {
      checkInteger('The frame', index ?? null, 0, durations.length - 1);
      return reader.read(index, options?.signal);
    },
    close: () => reader.close(),
  };
  return Object.assign(frames, { [DETAILS]: { tags, pivot } });
}
