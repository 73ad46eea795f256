import { createJp2Writer } from '../../codec/jp2/jp2-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ jp2: createJp2Writer });
