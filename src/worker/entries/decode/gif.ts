import { createGifPictureReader } from '../../../codec/formats/gif/gif-reader.ts';
import { serveCodecs } from '../../host/serve-codecs.ts';

// Browsers show a GIF's colours as they are stored, so there is nothing to convert.
serveCodecs({ readers: { gif: () => createGifPictureReader } });
