import { createTiffReader } from '../../../codec/formats/tiff/tiff-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ tiff: () => createTiffReader });
