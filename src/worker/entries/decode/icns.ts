import { createIcnsReader } from '../../../codec/formats/icns/icns-reader.ts';
import { createJp2Reader } from '../../../codec/formats/jp2/jp2-reader.ts';
import { createPngReader } from '../../../codec/formats/png/png-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ icns: () => createIcnsReader, png: () => createPngReader, jp2: () => createJp2Reader });
