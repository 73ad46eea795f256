import { unlessAborted } from '../base/abort.ts';
import { nextTask } from '../base/next-task.ts';
import type { Pixels } from '../base/pixel-types.ts';
import { mimeTypeOf } from '../codec/decode/detect-format.ts';
import type { Encoder } from '../codec/encode/start-encoder.ts';
import type { EncodeOptions } from '../codec/parts/encode-options.ts';
import { checkChoice, checkInteger, checkNumber } from '../pixels/check-option.ts';
import { startBackgroundEncoder } from '../worker/client/background-encoder.ts';
import { realClock, type Clock } from './clock.ts';
import { FrameGrabber, sizeOf, type RecorderInput } from './frame-grabber.ts';
import { openLiveSource } from './live-source.ts';
import type { Recorder, RecorderOptions } from './recorder-types.ts';

/** The most frames that wait for the encoder in real time. They bridge its start, and an uneven pace. */
const MAX_WAITING = 6;

/** Browsers show a frame of 10 ms or less for 100. */
const SHORTEST_FRAME = 11;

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
  const { format = 'gif', width, height, frameRate = 25, mode: givenMode, signal, onError, ...encoding } = options;
  checkInteger('width', width, 1, Infinity);
  checkInteger('height', height, 1, Infinity);
  checkNumber('frameRate', frameRate, 0.001, 1000);
  checkChoice('mode', givenMode, ['realtime', 'render']);

  const interval = 1000 / frameRate;
  const stop = new AbortController();
  const encoder = startEncoder({ ...encoding, format, signal: stop.signal });
  const grabber = new FrameGrabber({ width, height });
  let mode = givenMode;
  let frameCount = 0;
  let droppedFrames = 0;
  /** In real time: the latest frame, whose duration only the next one tells. */
  let held: { pixels: Pixels; since: number } | undefined;
  let nextDue = -Infinity;
  let waiting = 0;
  let queue = Promise.resolve();
  let endCapture: (() => void) | undefined;
  let result: Promise<Blob> | undefined;

  const onAbort = () => end(signal?.reason);

  function end(reason?: unknown): void {
    stop.abort(reason);
    signal?.removeEventListener('abort', onAbort);
    endCapture?.();
    held = undefined;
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

  function addInRealTime(input: RecorderInput): void {
    const now = clock.now();
    const isEarly = held && (now < nextDue - interval / 2 || now < held.since + SHORTEST_FRAME);
    if (isEarly || waiting >= MAX_WAITING) {
      sizeOf(input);
      droppedFrames++;
      return;
    }
    const pixels = grabber.grab(input);
    sendHeld(now);
    held = { pixels, since: now };
    nextDue = (now < nextDue + interval ? nextDue : now) + interval;
    frameCount++;
  }

  async function add(input: RecorderInput): Promise<void> {
    checkOpen();
    if ((mode ??= 'render') === 'realtime') return addInRealTime(input);
    const sent = send(grabber.grab(input), interval);
    frameCount++;
    await unlessAborted(sent, stop.signal);
  }

  async function finish(): Promise<Blob> {
    endCapture?.();
    sendHeld(clock.now());
    try {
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
      endCapture?.();
      mode ??= 'realtime';
      const stopRepeating = repeat(clock, interval, async () => {
        const picture = live.current();
        if (picture) await add(picture).catch(fail);
      });
      endCapture = () => {
        stopRepeating();
        live.close();
      };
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

/** Runs a step on every beat that it is in time for. Returns the function that stops it. */
function repeat(clock: Clock, interval: number, step: () => Promise<void>): () => void {
  const start = clock.now();
  let beat = 0;
  let stopped = false;
  let cancel = clock.after(0, run);

  function run(): void {
    void step().then(() => {
      if (stopped) return;
      const elapsed = clock.now() - start;
      beat = Math.max(beat + 1, Math.ceil(elapsed / interval));
      cancel = clock.after(beat * interval - elapsed, run);
    });
  }
  return () => {
    stopped = true;
    cancel();
  };
}
