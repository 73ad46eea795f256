import { createJp2Reader } from '../../../codec/formats/jp2/jp2-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ jp2: () => createJp2Reader });
