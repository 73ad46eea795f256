import { createPngReader } from '../../../codec/formats/png/png-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ png: () => createPngReader });
