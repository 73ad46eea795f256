import { ReadableStreamSource } from 'mediabunny';
import { defer } from '../../base/defer.ts';
import { ImageError } from '../../base/image-error.ts';
import { resolveLimits } from '../../base/limits.ts';
import { nextTask } from '../../base/next-task.ts';
import { openInput } from '../../sources/file/file-input.ts';
import type { Animation, AnimationInfo, FrameRequest, OpenContext } from '../../sources/animation/animation.ts';
import type { FrameDemand } from '../../sources/animation/frame-demand.ts';
import { nearestFrame } from '../../sources/animation/nearest-frame.ts';
import { fetchFile } from '../../sources/fetching/fetch-file.ts';
import type { VideoSource } from '../../sources/animation/source-types.ts';
import { checkWebCodecs } from '../errors.ts';
import { FrameIndex } from '../read/frame-index.ts';
import { openTrack, type VideoTrack } from '../read/video-track.ts';
import { ArrivingFile } from './arriving-file.ts';
import { Drag } from './drag.ts';
import { RequestLane } from './request-lane.ts';

/** Resolves once a download has a frame to show, or once a file in memory has been read through. */
export async function openVideoAnimation(src: VideoSource['src'], context: OpenContext): Promise<Animation> {
  checkWebCodecs('VideoDecoder');
  const isDownload = typeof src === 'string';
  const limits = resolveLimits(context.limits);
  const file = new ArrivingFile(openInput(isDownload ? await fetchFile(src, context) : src, context).read);
  // Given a length, the demuxer would look at the end of some files first, and so wait for all of them.
  const source = new ReadableStreamSource(file.stream(), { maxCacheSize: Infinity, handleUnhandledError() {} });
  /** A download that has failed makes a good file look damaged. */
  const blame = async (error: ImageError): Promise<never> => {
    throw (error.code === 'corrupt' || error.code === 'unsupported' ? file.failure : undefined) ?? error;
  };
  const track = await openTrack(source, file, limits, context.signal).catch(blame);
  const index = new FrameIndex(track, limits);
  const animation = new VideoAnimation(file, track, index, context);

  const opened = defer<Animation>();
  let isOpen = false;
  let isDue = false;
  function publish(): void {
    isDue = false;
    animation.update();
    if (isOpen) return context.onChange();
    isOpen = animation.info.durations.length > 0;
    if (isOpen) opened.resolve(animation);
  }
  function publishSoon(): void {
    if (isDownload && !isDue) void nextTask().then(publishUnlessClosed);
    isDue = true;
  }
  function publishUnlessClosed(): void {
    if (!context.signal.aborted) publish();
  }
  index
    .read(context.signal, publishSoon)
    .then(() => {
      if (file.failure?.code === 'limit') throw file.failure;
      publish();
    }, blame)
    .catch((error) => (isOpen ? context.onError : opened.reject)(error));
  return opened.promise;
}

class VideoAnimation implements Animation {
  info!: AnimationInfo;
  runLength = 1;
  readonly scalable = true;
  readonly standIn = nearestFrame;
  readonly #file: ArrivingFile;
  readonly #track: VideoTrack;
  readonly #index: FrameIndex;
  readonly #context: OpenContext;
  readonly #drag: Drag;
  /** Thumbnails and the flash guard have a decoder of their own, so that playback keeps its place. */
  readonly #lanes: { main: RequestLane; aside: RequestLane };

  constructor(file: ArrivingFile, track: VideoTrack, index: FrameIndex, context: OpenContext) {
    this.#file = file;
    this.#track = track;
    this.#index = index;
    this.#context = context;
    this.#drag = new Drag(context.now);
    const createLane = (drag: Drag): RequestLane =>
      new RequestLane(track, index, drag, (frame, error) => this.#endAt(frame, error));
    this.#lanes = { main: createLane(this.#drag), aside: createLane(new Drag(context.now)) };
    context.signal.addEventListener('abort', () => Object.values(this.#lanes).forEach((lane) => lane.close()));
  }

  /** Catches up with the index. */
  update(): void {
    const { width, height } = this.#track;
    this.#index.catchUp();
    const { durations, isComplete, warnings, color } = this.#index;
    this.info = { width, height, durations, loopCount: 0, complete: isComplete, warnings: [...warnings] };
    this.runLength = color.runLength;
  }

  /** A target that a drag has overtaken is dropped at once, since frames on the way to the next can stand in. */
  refine(demands: FrameDemand[]): FrameDemand[] {
    this.#drag.follow(demands);
    return demands.map((demand) => (demand.isSeeking ? { ...demand, awaited: demand.awaited.slice(-1) } : demand));
  }

  async request(request: FrameRequest): Promise<void> {
    if (this.#context.signal.aborted) return;
    return this.#lanes[request.purpose === 'aside' ? 'aside' : 'main'].request(request);
  }

  rest(): void {
    for (const lane of Object.values(this.#lanes)) lane.rest();
  }

  file(): Promise<Blob> {
    return this.#file.blob(this.#track.mimeType);
  }

  /** As in a file that breaks off, the frames before a bad one still play. */
  #endAt(frame: number, error: unknown): void {
    if (frame === 0 || !(error instanceof ImageError) || error.code !== 'corrupt') throw error;
    this.#index.breakOff(frame, error.message);
    this.update();
    this.#context.onChange();
  }
}
