import { createIcoReader } from '../../../codec/formats/ico/ico-reader.ts';
import { createPngReader } from '../../../codec/formats/png/png-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ ico: () => createIcoReader, png: () => createPngReader });
