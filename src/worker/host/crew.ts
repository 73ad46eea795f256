import { defer, type Deferred } from '../../base/defer.ts';
import { nextTask } from '../../base/next-task.ts';
import type { RunTask } from '../../codec/parts/writing/format-writer.ts';
import { packError, unpackError, type TaskReply } from '../messages/encoding.ts';

/** A worker takes about this many milliseconds to start, so less work than that gets no help. */
const WORK_BEFORE_HELP = 40;
/** A helper has tasks in hand, as it gets no more while this thread is busy with one. */
const MOST_IN_HAND = 3;

interface Waiting {
  task: object;
  runHere: () => Promise<object>;
  result: Deferred<object>;
}

interface Helper {
  port: MessagePort;
  /** For the tasks that it has, the oldest first. */
  results: Deferred<object>[];
}

/** Shares one writer's tasks between its own thread and the workers that the page has sent to help. */
export class Crew {
  readonly #askForHelp: () => void;
  readonly #queue: Waiting[] = [];
  readonly #helpers: Helper[] = [];
  #isWorking = false;
  #timeWorked = 0;
  #hasAsked = false;

  constructor(askForHelp: () => void) {
    this.#askForHelp = askForHelp;
  }

  /** Takes the task's arrays over. */
  share = <Task extends object, Result extends object>(task: Task, run: RunTask<Task, Result>): Promise<Result> => {
    const result = defer<object>();
    this.#queue.push({ task, runHere: () => run(task), result });
    this.#handOut();
    if (!this.#isWorking) void this.#work();
    return result.promise as Promise<Result>;
  };

  addHelper(port: MessagePort): void {
    const results: Deferred<object>[] = [];
    port.onmessage = ({ data }: MessageEvent<TaskReply>) => {
      const { resolve, reject } = results.shift()!;
      if ('result' in data) resolve(data.result);
      else reject(unpackError(data.error));
      this.#handOut();
    };
    this.#helpers.push({ port, results });
    this.#handOut();
  }

  dismiss(): void {
    this.#queue.length = 0;
    for (const { port } of this.#helpers.splice(0)) port.close();
  }

  /** No helper gets more tasks than are left waiting, so this thread keeps its share of the last few. */
  #handOut(): void {
    for (let inHand = 0; inHand < MOST_IN_HAND; inHand++) {
      for (const { port, results } of this.#helpers) {
        if (results.length !== inHand || inHand >= this.#queue.length) continue;
        const { task, result } = this.#queue.shift()!;
        results.push(result);
        port.postMessage(task, buffersOf(task));
      }
    }
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    while (this.#queue.length > 0) {
      if (!this.#hasAsked && this.#timeWorked > WORK_BEFORE_HELP) {
        this.#hasAsked = true;
        this.#askForHelp();
      }
      // Meanwhile frames arrive, and helpers come back for more.
      await nextTask();
      const waiting = this.#queue.shift();
      const start = performance.now();
      await waiting?.runHere().then(waiting.result.resolve, waiting.result.reject);
      this.#timeWorked += performance.now() - start;
    }
    this.#isWorking = false;
  }
}

/** A helper's side: does the tasks that come through a port, in their order. */
export function serveTasks<Task extends object>(port: MessagePort, run: RunTask<Task, object>): void {
  let last: Promise<void> = Promise.resolve();
  port.onmessage = ({ data: task }: MessageEvent<Task>) => {
    last = last
      .then(() => run(task))
      .then((result) => port.postMessage({ result } satisfies TaskReply))
      .catch((error) => port.postMessage({ error: packError(error) } satisfies TaskReply));
  };
}

function buffersOf(task: object): ArrayBufferLike[] {
  return Object.values(task)
    .filter(ArrayBuffer.isView)
    .map(({ buffer }) => buffer);
}
