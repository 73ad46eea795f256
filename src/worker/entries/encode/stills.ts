import { createBmpWriter } from '../../../codec/formats/bmp/bmp-writer.ts';
import { createIcnsWriter } from '../../../codec/formats/icns/icns-writer.ts';
import { createIcoWriter } from '../../../codec/formats/ico/ico-writer.ts';
import { createTiffWriter } from '../../../codec/formats/tiff/tiff-writer.ts';
import { serveWriters } from '../../host/serve-writers.ts';

serveWriters({ tiff: createTiffWriter, bmp: createBmpWriter, ico: createIcoWriter, icns: createIcnsWriter });
