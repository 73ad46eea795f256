import { concatBytes } from '../../base/concat-bytes.ts';

/** Unread bytes at which the encoder waits for the stream's reader. */
const HIGH_WATER_MARK = 64 * 1024;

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
  close(): Uint8Array<ArrayBuffer> {
    this.closed = true;
    this.controller?.close();
    return concatBytes(this.chunks.splice(0));
  }

  fail(reason: unknown): void {
    this.failure = { reason };
    this.chunks = [];
    this.controller?.error(reason);
    this.wake?.();
  }
}
