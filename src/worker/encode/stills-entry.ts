import { createBmpWriter } from '../../codec/bmp/bmp-writer.ts';
import { createIcnsWriter } from '../../codec/icns/icns-writer.ts';
import { createIcoWriter } from '../../codec/ico/ico-writer.ts';
import { createTiffWriter } from '../../codec/tiff/tiff-writer.ts';
import { serveWriters } from './serve-writers.ts';

serveWriters({ tiff: createTiffWriter, bmp: createBmpWriter, ico: createIcoWriter, icns: createIcnsWriter });
