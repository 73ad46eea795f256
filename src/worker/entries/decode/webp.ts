import { createWebpReader } from '../../../codec/formats/webp/webp-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ webp: () => createWebpReader });
