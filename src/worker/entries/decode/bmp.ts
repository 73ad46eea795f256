import { createBmpReader } from '../../../codec/formats/bmp/bmp-reader.ts';
import { createJpegReader } from '../../../codec/formats/jpeg/jpeg-reader.ts';
import { createPngReader } from '../../../codec/formats/png/png-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ bmp: () => createBmpReader, png: () => createPngReader, jpeg: () => createJpegReader });
