import { createJpegWriter } from '../../codec/jpeg/jpeg-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ jpeg: createJpegWriter });
