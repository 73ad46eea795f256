import { createJp2Writer } from '../../../codec/formats/jp2/jp2-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ jp2: createJp2Writer });
