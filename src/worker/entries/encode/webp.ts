import { createWebpWriter } from '../../../codec/formats/webp/webp-writer.ts';
import { createStillEncoder } from '../../../codec/formats/webp/write/libwebp-encoder.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ webp: createWebpWriter }, createStillEncoder);
