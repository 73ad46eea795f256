import { createJpegWriter } from '../../../codec/formats/jpeg/jpeg-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ jpeg: createJpegWriter });
