import { startWorker } from './start-worker.ts';

/** The little that is used of Node's `worker_threads.Worker`. */
interface NodeWorker {
  on(type: string, listener: (value: unknown) => void): void;
  postMessage(message: unknown, transfer?: Transferable[]): void;
  terminate(): unknown;
  ref(): void;
  unref(): void;
}

type NodeWorkerClass = new (source: string, options: object) => NodeWorker;

/** A worker, which in Node also keeps the process alive unless it is told otherwise. */
export type EncodingWorker = Worker & { setBusy?(isBusy: boolean): void };

/** Starts a bundled worker on a thread of Node's. Gives `undefined` elsewhere, and where threads are forbidden. */
export async function startNodeThread(loadSource: () => Promise<string>): Promise<EncodingWorker | undefined> {
  const Thread = nodeModule<{ Worker: NodeWorkerClass }>('worker_threads')?.Worker;
  if (!Thread) return undefined;
  const source = inWorkerScope(await loadSource());
  // The flags and preloads of the caller's program are not meant for this thread.
  const start = () => asWebWorker(new Thread(source, { eval: true, execArgv: [], env: {} }));
  const worker: EncodingWorker | undefined = await startWorker(start);
  worker?.setBusy?.(false);
  return worker;
}

/** Node has no `navigator` before version 21. */
export function countCores(): number {
  const inNode = nodeModule<{ availableParallelism(): number }>('os')?.availableParallelism();
  return inNode ?? globalThis.navigator?.hardwareConcurrency ?? 2;
}

/** Bundlers for the browser would try to resolve an import. Node has this function from 20.16. */
function nodeModule<Module>(name: string): Module | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): Module } };
  return process?.getBuiltinModule?.(name);
}

/** Gives a script what it would find in a browser's worker. It needs no locks, since a thread reports its own exit. */
function inWorkerScope(source: string): string {
  return `{
    const port = process.getBuiltinModule('worker_threads').parentPort;
    const self = {
      postMessage: (message, options) => port.postMessage(message, options?.transfer),
      addEventListener: port.addEventListener.bind(port),
      removeEventListener: port.removeEventListener.bind(port),
    };
    const { postMessage, addEventListener } = self;
    const navigator = {};
    const reportError = (error) => { throw error; };
    ${source}
  }`;
}

function asWebWorker(thread: NodeWorker): EncodingWorker {
  const events = new EventTarget();
  const emit = (type: string, fields: object) => events.dispatchEvent(Object.assign(new Event(type), fields));
  thread.on('message', (data) => emit('message', { data }));
  thread.on('messageerror', () => emit('messageerror', {}));
  thread.on('error', (error) => emit('error', { message: String(error) }));
  thread.on('exit', (code) => emit('error', { message: `The thread exited with code ${code}.` }));
  return Object.assign(events, {
    postMessage: (message: unknown, transfer?: Transferable[]) => thread.postMessage(message, transfer),
    terminate: () => void thread.terminate(),
    setBusy: (isBusy: boolean) => (isBusy ? thread.ref() : thread.unref()),
  }) as EncodingWorker;
}
