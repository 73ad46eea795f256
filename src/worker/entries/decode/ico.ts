import { createIcoReader } from '../../../codec/formats/ico/ico-reader.ts';
import { createPngReader } from '../../../codec/formats/png/png-reader.ts';
import { serveUntaggedReaders } from '../../host/serve-readers.ts';

serveUntaggedReaders({ ico: () => createIcoReader, png: () => createPngReader });
