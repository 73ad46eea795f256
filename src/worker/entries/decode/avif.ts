import { createAvifReader } from '../../../codec/formats/avif/avif-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ avif: () => createAvifReader });
