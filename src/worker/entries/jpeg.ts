import { createJpegReader } from '../../codec/jpeg/jpeg-reader.ts';
import { serve } from '../serve.ts';

serve({ jpeg: () => createJpegReader });
