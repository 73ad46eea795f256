import { createGifWriter } from '../../codec/gif/gif-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ gif: createGifWriter });
