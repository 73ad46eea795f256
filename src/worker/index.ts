// The worker for `configure({ createWorker })`: every format in one script. Outside a worker it does nothing.
import { READERS } from '../codec/decode/readers.ts';
import { serveReaders } from './host/serve-readers.ts';

if ('WorkerGlobalScope' in globalThis) serveReaders(READERS);
