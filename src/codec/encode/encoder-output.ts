import { shareThread } from '../../base/share-thread.ts';

/** Unread bytes at which the encoder waits for the stream's reader. */
const HIGH_WATER_MARK = 64 * 1024;
/** Filling fresh memory is slow, so other tasks may run each time that this many bytes of the file are joined. */
const JOINED_AT_ONCE = 2 ** 20;

/** Where a writer's bytes go: into one array, or into a stream once somebody asks for that. */
export class EncoderOutput {
  private chunks: Uint8Array[] = [];
  private stream: ReadableStream<Uint8Array> | undefined;
  private controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  private failure: { reason: unknown } | undefined;
  private closed = false;
  private wake: (() => void) | undefined;
  private readonly onCancel: (reason: unknown) => void;

  constructor(onCancel: (reason: unknown) => void) {
    this.onCancel = onCancel;
  }

  get readable(): ReadableStream<Uint8Array> {
    return (this.stream ??= new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.controller = controller;
          for (const chunk of this.chunks.splice(0)) controller.enqueue(chunk);
          if (this.failure) controller.error(this.failure.reason);
          else if (this.closed) controller.error(new TypeError('finish() has returned the file. Take readable first.'));
        },
        pull: () => this.wake?.(),
        cancel: (reason) => this.onCancel(reason),
      },
      { highWaterMark: HIGH_WATER_MARK, size: (chunk) => chunk.length },
    ));
  }

  write(chunk: Uint8Array): void {
    if (this.failure || chunk.length === 0) return;
    if (this.controller) this.controller.enqueue(chunk);
    else this.chunks.push(chunk);
  }

  /** Resolves once the stream has room, or has failed. */
  async drain(): Promise<void> {
    while (this.controller && !this.failure && this.controller.desiredSize! <= 0) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** Ends the file, and returns whatever did not go to the stream. */
  close(): Promise<Uint8Array<ArrayBuffer>> {
    this.closed = true;
    this.controller?.close();
    return joinInSteps(this.chunks.splice(0));
  }

  fail(reason: unknown): void {
    this.failure = { reason };
    this.chunks = [];
    this.controller?.error(reason);
    this.wake?.();
  }
}

async function joinInSteps(chunks: Uint8Array[]): Promise<Uint8Array<ArrayBuffer>> {
  const file = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let joined = 0;
  for (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const part = chunk.subarray(start, start + JOINED_AT_ONCE - (joined % JOINED_AT_ONCE));
      file.set(part, joined);
      start += part.length;
      joined += part.length;
      if (joined % JOINED_AT_ONCE === 0) await shareThread();
    }
  }
  return file;
}
