import { createGifReader } from '../../../codec/formats/gif/gif-reader.ts';
import { serveReaders } from '../../host/serve-readers.ts';

serveReaders({ gif: () => createGifReader });
