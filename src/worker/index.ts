// The worker for `configure({ createWorker })`: every format in one script. Outside a worker it does nothing.
import { READERS } from '../codec/readers.ts';
import { serve } from './serve.ts';

if ('WorkerGlobalScope' in globalThis) serve(READERS);
