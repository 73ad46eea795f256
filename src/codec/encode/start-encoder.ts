import { resolveLimits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import { nextTask } from '../../base/next-task.ts';
import { rethrowNamingMemory } from '../../base/rethrow.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import type { EncodeInput } from '../parts/writing/encode-options.ts';
import type { HintedOptions, WriterTable } from '../parts/writing/format-writer.ts';
import { PixelCount } from '../parts/writing/workload.ts';
import { copyFrame, toWriterOptions } from './check-input.ts';
import { ColorKeeper } from './color-keeper.ts';
import { EncoderOutput } from './encoder-output.ts';

/** Writes one file, frame by frame. */
export interface Encoder {
  /**
   * Adds a frame, which is copied at once. Frames are written in the order of the calls.
   * Resolves when there is room for the next: await it, and memory does not grow with the number of frames.
   */
  add(frame: EncodeInput): Promise<void>;
  /** Ends the file and resolves to its bytes, or to an empty array if they went to `readable`. */
  finish(): Promise<Uint8Array<ArrayBuffer>>;
  /** The file as it is written. Once this is taken, `add` waits for its reader. Cancelling it stops the encoder. */
  readonly readable: ReadableStream<Uint8Array>;
}

/** What an encoder is given to work with. */
export interface EncoderTools {
  writers: WriterTable;
  loadWasm: LoadWasm;
  /** The number of frames to come, for progress reports. */
  total?: number;
  /** Whether the frames to come are known to differ in colour space. */
  isMixed?: boolean;
}

/** The longest that work goes on, frames permitting, before other tasks (an abort, for one) get a turn. */
const TURN_MS = 30;

/** `createEncoder`, with the writers and their WebAssembly passed in. */
export function startEncoder(options: HintedOptions, { writers, loadWasm, total, isMixed }: EncoderTools): Encoder {
  const checked = toWriterOptions(options);
  const { format, signal, onProgress } = options;
  if (options.targetBytes !== undefined) {
    throw new TypeError(
      'targetBytes needs all frames before it can write any. Collect them, and call encodeImage or ImageFrames.encode.',
    );
  }
  const loadWriter = writers[format];
  if (!loadWriter) throw new RangeError(`There is no writer for '${format}' here.`);

  const output = new EncoderOutput((reason) => fail(reason ?? new DOMException('Cancelled.', 'AbortError')));
  const count = new PixelCount(resolveLimits(options.limits));
  const onAbort = () => fail(signal!.reason);
  let writer: ColorKeeper | undefined;
  let failure: { reason: unknown } | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let result: Promise<Uint8Array<ArrayBuffer>> | undefined;
  let frames = 0;
  let turnStart = performance.now();

  function fail(reason: unknown): void {
    if (failure) return;
    failure = { reason };
    writer = undefined;
    signal?.removeEventListener('abort', onAbort);
    output.fail(reason);
  }

  function throwIfFailed(): void {
    if (failure) throw failure.reason;
  }

  async function pause(): Promise<void> {
    await output.drain();
    if (performance.now() - turnStart > TURN_MS) {
      await nextTask();
      turnStart = performance.now();
    }
    throwIfFailed();
  }

  /** Runs after all earlier steps. A step that throws fails the encoder, as the file is then incomplete. */
  function enqueue<T>(step: () => Promise<T>): Promise<T> {
    const done = queue.then(() => {
      throwIfFailed();
      return step().catch(rethrowNamingMemory);
    });
    queue = done.catch(fail);
    // A promise of the caller's own, so that a failure nobody awaits is still reported.
    return done.then((value) => value);
  }

  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);

  return {
    get readable() {
      return output.readable;
    },

    async add(input) {
      throwIfFailed();
      if (result) throw new TypeError('This encoder has finished. Create another for more frames.');
      const frame = copyFrame(input, true);
      count.add(frame);
      const colorSpace = colorSpaceOf(input);
      await enqueue(async () => {
        if (!writer) {
          const createWriter = await loadCode(async () => loadWriter());
          throwIfFailed();
          const context = { options: checked, loadWasm, pause, write: (chunk: Uint8Array) => output.write(chunk) };
          writer = new ColorKeeper(createWriter, context, isMixed);
        }
        await writer.add(frame, colorSpace);
        throwIfFailed();
        frames++;
        onProgress?.({ frames, total });
        await pause();
      });
    },

    finish() {
      return (result ??= enqueue(async () => {
        if (!writer) throw new RangeError('There are no frames to encode. Give at least one.');
        await writer.finish();
        throwIfFailed();
        writer = undefined;
        signal?.removeEventListener('abort', onAbort);
        return output.close();
      }));
    },
  };
}
