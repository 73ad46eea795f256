import { createWebpWriter } from '../../../codec/formats/webp/webp-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ webp: createWebpWriter });
