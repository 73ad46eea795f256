import { createLeanGifReader } from '../../../codec/formats/gif/gif-reader.ts';
import { serveUntaggedReaders } from '../../host/serve-readers.ts';

serveUntaggedReaders({ gif: () => createLeanGifReader });
