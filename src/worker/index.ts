// The worker for `configure({ createWorker })`: every format in one script.
import { READERS } from '../codec/readers.ts';
import { serve } from './serve.ts';

serve(READERS);
