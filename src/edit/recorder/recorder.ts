import { unlessAborted } from '../../base/abort.ts';
import { checkNames, type Names } from '../../base/options/check-names.ts';
import { nextTask } from '../../base/next-task.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { mimeTypeOf } from '../../codec/decode/detect-format.ts';
import { ENCODE_OPTIONS } from '../../codec/encode/check-input.ts';
import type { Encoder } from '../../codec/encode/start-encoder.ts';
import type { EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import { checkChoice, checkInteger, checkNumber } from '../../base/options/check-option.ts';
import { scan } from '../../kernels/scan/scan.ts';
import { readWords } from '../../pixels/buffers/blend-words.ts';
import { startBackgroundEncoder } from '../../worker/client/background-encoder.ts';
import { realClock, repeat, type Clock } from './clock.ts';
import { FrameGrabber, sizeOf, type RecorderInput } from '../capture/frame-grabber.ts';
import { openLiveSource, type LiveSource } from '../capture/live-source.ts';
import type { Recorder, RecorderOptions } from './recorder-types.ts';

/** The most frames that wait for the encoder in real time. They bridge its start, and an uneven pace. */
const MAX_WAITING = 6;

/** Browsers show a frame of 10 ms or less for 100. */
const SHORTEST_FRAME = 11;

const RECORDER_OPTIONS: Names<Omit<RecorderOptions, keyof EncodeOptions>> = {
  width: true,
  height: true,
  frameRate: true,
  mode: true,
  onError: true,
};

/** A source that is being followed. */
interface Capture {
  live: LiveSource;
  since: number;
  stopRepeating(): void;
}

/** Starts a recording. Its time runs from the first frame. */
export function createRecorder(options: RecorderOptions = {}): Recorder {
  return startRecorder(options, realClock, startBackgroundEncoder);
}

/** `createRecorder`, with the clock and the encoder passed in. */
export function startRecorder(
  options: RecorderOptions,
  clock: Clock,
  startEncoder: (options: EncodeOptions & { signal: AbortSignal }) => Pick<Encoder, 'add' | 'finish'>,
): Recorder {
  checkNames('the options of createRecorder', options, { ...ENCODE_OPTIONS, ...RECORDER_OPTIONS });
  const { format = 'gif', width, height, frameRate = 25, mode: givenMode, signal, onError, ...encoding } = options;
  checkInteger('width', width, 1, Infinity);
  checkInteger('height', height, 1, Infinity);
  checkNumber('frameRate', frameRate, 0.001, 1000);
  checkChoice('mode', givenMode, ['realtime', 'render']);

  const interval = 1000 / frameRate;
  const stop = new AbortController();
  // The frames are the caller's own, and a limit that ended a long recording would lose all of it.
  const { limits = { maxTotalPixels: Infinity } } = encoding;
  const encoder = startEncoder({ ...encoding, format, limits, signal: stop.signal });
  const grabber = new FrameGrabber({ width, height });
  let mode = givenMode;
  let frameCount = 0;
  let droppedFrames = 0;
  /** In real time: the latest frame, whose duration only the next one tells. */
  let held: { pixels: Pixels; since: number } | undefined;
  let nextDue = -Infinity;
  let waiting = 0;
  let queue = Promise.resolve();
  let capturing: Capture | undefined;
  let result: Promise<Blob> | undefined;

  const onAbort = () => end(signal?.reason);

  function end(reason?: unknown): void {
    stop.abort(reason);
    signal?.removeEventListener('abort', onAbort);
    endCapture();
    held = undefined;
  }

  function endCapture(): void {
    capturing?.stopRepeating();
    capturing?.live.close();
    capturing = undefined;
  }

  function fail(error: unknown): void {
    if (stop.signal.aborted) return;
    end(error);
    onError?.(error as Error);
  }

  function checkOpen(): void {
    if (result) throw new TypeError('This recording has finished. Create another recorder for more frames.');
    stop.signal.throwIfAborted();
  }

  /** Queues a frame. It is encoded in a later task, so that `add` returns at once also where there is no worker. */
  function send(pixels: Pixels, duration: number): Promise<void> {
    waiting++;
    const sent = queue.then(nextTask).then(() => encoder.add({ ...pixels, duration }));
    queue = sent.then(() => void waiting--, fail);
    return sent;
  }

  function sendHeld(now: number): void {
    // Whole milliseconds from the clock's own zero, so that rounding does not add up.
    if (held) void send(held.pixels, Math.max(Math.round(now) - Math.round(held.since), SHORTEST_FRAME));
  }

  function addInRealTime(input: RecorderInput, now = clock.now()): void {
    const isEarly = held && (now < nextDue - interval / 2 || now < held.since + SHORTEST_FRAME);
    if (isEarly || waiting >= MAX_WAITING) {
      sizeOf(input);
      droppedFrames++;
      return;
    }
    hold(grabber.grab(input), now);
  }

  function hold(pixels: Pixels, now: number): void {
    sendHeld(now);
    held = { pixels, since: now };
    nextDue = (now < nextDue + interval ? nextDue : now) + interval;
    frameCount++;
  }

  async function add(input: RecorderInput): Promise<void> {
    checkOpen();
    mode ??= 'render';
    if (mode === 'realtime') return addInRealTime(input);
    const sent = send(grabber.grab(input), interval);
    frameCount++;
    await unlessAborted(sent, stop.signal);
  }

  async function captureFrame({ live, since }: Capture): Promise<void> {
    const picture = live.current();
    const leadIn = live.takeLeadIn?.();
    if (leadIn && mode === 'realtime') addInRealTime(leadIn, since);
    if (picture) await add(picture);
  }

  /** A source may be in doubt to the end, or never have given a picture. */
  function settleCapture({ live, since }: Capture): void {
    const problem = live.settle?.();
    if (problem && frameCount === 0) throw new TypeError(problem);
    const picture = live.takeLeadIn?.() ?? (frameCount === 0 ? live.current() : undefined);
    if (picture) addInRealTime(picture, since);
    else addLastPicture(live);
  }

  /** What was drawn after the last beat is the picture that the recording ends on. It counts from the beat that it missed. */
  function addLastPicture(live: LiveSource): void {
    const picture = held && live.current();
    if (!held || !picture) return;
    const pixels = grabber.grab(picture);
    if (!scan().areEqual(readWords(pixels), readWords(held.pixels))) hold(pixels, Math.min(nextDue, clock.now()));
  }

  async function finish(): Promise<Blob> {
    try {
      if (capturing) settleCapture(capturing);
      endCapture();
      sendHeld(clock.now());
      const bytes = await unlessAborted(
        queue.then(() => encoder.finish()),
        stop.signal,
      );
      end();
      return new Blob([bytes], { type: mimeTypeOf(format) });
    } catch (error) {
      fail(error);
      throw error;
    }
  }

  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);

  return {
    add,
    capture(source) {
      checkOpen();
      const live = openLiveSource(source, fail);
      endCapture();
      mode ??= 'realtime';
      const stopRepeating = repeat(clock, interval, () => captureFrame(capturing!).catch(fail));
      capturing = { live, since: clock.now(), stopRepeating };
    },
    finish: () => (result ??= finish()),
    cancel: () => end(new DOMException('The recording was cancelled.', 'AbortError')),
    get frameCount() {
      return frameCount;
    },
    get droppedFrames() {
      return droppedFrames;
    },
  };
}
