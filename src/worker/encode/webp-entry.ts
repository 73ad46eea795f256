import { createWebpWriter } from '../../codec/webp/webp-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ webp: createWebpWriter });
