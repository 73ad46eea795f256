import { createGifWriter } from '../../../codec/formats/gif/gif-writer.ts';
import { createGifHelper } from '../../../codec/formats/gif/write/tasks.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ gif: createGifWriter }, createGifHelper);
