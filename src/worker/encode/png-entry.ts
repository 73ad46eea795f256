import { createPngWriter } from '../../codec/png/png-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ png: createPngWriter });
