import { createLeanGifReader } from '../../../codec/formats/gif/gif-reader.ts';
import { serveLeanReaders } from '../../host/serve-readers.ts';

serveLeanReaders({ gif: () => createLeanGifReader });
