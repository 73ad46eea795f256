import { deflateLines } from '../../../codec/formats/png/png-compressor.ts';
import { createPngWriter } from '../../../codec/formats/png/png-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ png: createPngWriter }, () => deflateLines);
