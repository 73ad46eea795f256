import { loadCode } from '../../base/load-code.ts';
import { loadDecoderWasm } from '../../codec/decode/decoder-wasm.ts';
import type { FromWorker, ImageReply, ImageRequest, ToWorker } from '../messages/decoding.ts';
import { toWire } from '../messages/wire-error.ts';
import { loadColorTables } from './color-tables.ts';
import { serveWasm } from './start-worker.ts';
import { everySecond, LONGEST_SILENCE } from './watchdog.ts';

/** The page's side of one image. */
export interface ThreadClient {
  /** Whether it is waiting for an answer. */
  readonly busy: boolean;
  onReply(reply: ImageReply): void;
  /** The worker died. `alone` says that no other image can be to blame. */
  onDeath(alone: boolean): void;
}

export interface Connection {
  post(request: ImageRequest, transfer?: Transferable[]): void;
  close(): void;
}

type Post = (message: ToWorker, transfer: Transferable[]) => void;

/** How long a thread outlives its last image, in milliseconds. */
const IDLE_TIME = 1500;

let nextImage = 0;

/** One worker and its images, or the page's own decoder if `start` gives no worker. */
export class Thread {
  readonly #clients = new Map<number, ThreadClient>();
  #ended = false;
  /** Messages wait here, in order, until the worker is ready. Undefined if nothing could start. */
  readonly #port: Promise<Post | undefined>;
  #worker: Worker | undefined;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #stopWatching: (() => void) | undefined;
  #silentSeconds = 0;

  constructor(start: () => Promise<Worker | undefined>) {
    this.#port = this.#open(start).catch((error) => {
      this.#end();
      for (const client of this.#clients.values()) client.onReply({ type: 'failed', error: toWire(error) });
      return undefined;
    });
  }

  get imageCount(): number {
    return this.#clients.size;
  }

  /** Whether its worker has died, or was ended for lack of work. */
  get ended(): boolean {
    return this.#ended;
  }

  connect(client: ThreadClient): Connection {
    const image = nextImage++;
    const post: Connection['post'] = (request, transfer = []) => {
      void this.#port.then((send) => send?.({ ...request, image }, transfer));
      this.#watch();
    };
    clearTimeout(this.#idleTimer);
    this.#clients.set(image, client);
    return {
      post,
      close: () => {
        if (!this.#clients.delete(image)) return;
        post({ type: 'close' });
        this.#endIfIdle();
      },
    };
  }

  async #open(start: () => Promise<Worker | undefined>): Promise<Post> {
    const worker = await start();
    this.#worker = worker;
    if (this.#ended) worker?.terminate();
    this.#endIfIdle();
    if (!worker) {
      const { createPageHost } = await loadCode(() => import('./page-host.ts'));
      return createPageHost(loadColorTables, (message) => this.#receive(message));
    }
    serveWasm(worker, loadDecoderWasm);
    worker.addEventListener('message', ({ data }) => this.#receive(data));
    worker.addEventListener('messageerror', () => this.#die());
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.#die();
    });
    this.#watch();
    return (message, transfer) => worker.postMessage(message, transfer);
  }

  #receive(message: FromWorker): void {
    this.#silentSeconds = 0;
    if (message.type === 'need-colors') {
      loadColorTables(message.space).then(
        (tables) => message.port.postMessage({ tables }),
        (error) => message.port.postMessage({ error: toWire(error) }),
      );
    }
    if (!('image' in message)) return;
    const client = this.#clients.get(message.image);
    if (client) client.onReply(message);
    else if (message.type === 'frames') for (const { bitmap } of message.frames) bitmap?.close();
  }

  /** A worker that hangs or is killed sends no event, so it is pinged for as long as an answer is due. */
  #watch(): void {
    if (!this.#worker || this.#ended) return;
    this.#stopWatching ??= everySecond(() => {
      if ([...this.#clients.values()].some((client) => client.busy)) {
        if (++this.#silentSeconds > LONGEST_SILENCE) this.#die();
        else this.#worker?.postMessage({ type: 'ping' });
      } else {
        this.#stopWatching?.();
        this.#stopWatching = undefined;
      }
    });
  }

  #die(): void {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    this.#end();
    for (const client of clients) client.onDeath(clients.length === 1);
  }

  #endIfIdle(): void {
    clearTimeout(this.#idleTimer);
    if (this.#clients.size === 0 && !this.#ended) this.#idleTimer = setTimeout(() => this.#end(), IDLE_TIME);
  }

  #end(): void {
    this.#ended = true;
    this.#stopWatching?.();
    this.#worker?.terminate();
  }
}
