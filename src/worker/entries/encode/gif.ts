import { createGifWriter } from '../../../codec/formats/gif/gif-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ gif: createGifWriter });
