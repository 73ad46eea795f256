import { defer, type Deferred } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import type { FormatWriter, WriterContext } from '../../codec/parts/format-writer.ts';
import { unpackError, type EncodeReply, type EncodeRequest } from '../messages/encoding.ts';
import type { EncodingWorker } from './node-thread.ts';
import { serveWasm } from './start-worker.ts';
import { everySecond, LONGEST_SILENCE } from './watchdog.ts';

/** Far slower than any writer. Without a lock to watch, a worker counts as dead only once it falls behind this. */
const SLOWEST_PIXELS_A_SECOND = 20_000;

/** The page's side: a writer whose work a worker does. The worker ends with the file, a failure or the signal. */
export function createRemoteWriter(worker: EncodingWorker, context: WriterContext, signal: AbortSignal): FormatWriter {
  const life = new AbortController();
  let reply: Deferred;
  let stopTiming: (() => void) | undefined;
  let hasLock = false;
  let pixelsSent = 0;

  function end(reason?: unknown): void {
    life.abort(reason);
    stopTiming?.();
    worker.terminate();
    reply.reject(reason);
  }

  function die(cause?: unknown): void {
    const message = 'The encoding worker stopped, perhaps for lack of memory. Try again with a smaller size.';
    end(new ImageError('limit', message, { cause }));
  }

  function request(message: EncodeRequest, transfer: Transferable[] = []): void {
    life.signal.throwIfAborted();
    reply = defer();
    worker.setBusy?.(true);
    worker.postMessage(message, transfer);
    // A writer may put work off, so any one request can cost as much as all frames so far.
    const allowed = LONGEST_SILENCE + pixelsSent / SLOWEST_PIXELS_A_SECOND;
    if (!hasLock) stopTiming = everySecond((seconds) => seconds > allowed && die());
  }

  function onReply({ data }: MessageEvent<EncodeReply>): void {
    if (data.type === 'failed') end(unpackError(data.error));
    if (data.type === 'written') {
      stopTiming?.();
      // A recording that is never finished must not keep Node from exiting.
      worker.setBusy?.(false);
      context.write(data.bytes);
      reply.resolve();
    }
    if (data.type === 'alive') {
      // A worker that is killed sends no event, and a busy one answers no ping. But its lock comes free.
      hasLock = true;
      navigator.locks.request(data.lock, { signal: life.signal }, () => die()).catch(() => {});
    }
  }

  worker.addEventListener('message', onReply);
  worker.addEventListener('messageerror', () => die());
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die(event.message);
  });
  signal.addEventListener('abort', () => end(signal.reason));
  serveWasm(worker, context.loadWasm);
  request({ type: 'start', options: context.options });

  return {
    // It waits for the frame before, not for this one, so the page prepares a frame while the worker encodes another.
    async add(frame) {
      await reply.promise;
      pixelsSent += frame.width * frame.height;
      request({ type: 'add', frame }, [frame.data.buffer as ArrayBuffer]);
    },
    async finish() {
      await reply.promise;
      request({ type: 'finish' });
      await reply.promise;
      end();
    },
  };
}
