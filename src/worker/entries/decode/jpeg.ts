import { createJpegReader } from '../../../codec/formats/jpeg/jpeg-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ jpeg: () => createJpegReader });
