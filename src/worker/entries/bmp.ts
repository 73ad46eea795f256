import { createBmpReader } from '../../codec/bmp/bmp-reader.ts';
import { createJpegReader } from '../../codec/jpeg/jpeg-reader.ts';
import { createPngReader } from '../../codec/png/png-reader.ts';
import { serve } from '../serve.ts';

serve({ bmp: () => createBmpReader, png: () => createPngReader, jpeg: () => createJpegReader });
