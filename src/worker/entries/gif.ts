import { createGifReader } from '../../codec/gif/gif-reader.ts';
import { serve } from '../serve.ts';

serve({ gif: () => createGifReader });
