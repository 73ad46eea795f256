import { createTiffReader } from '../../codec/tiff/tiff-reader.ts';
import { serve } from '../serve.ts';

serve({ tiff: () => createTiffReader });
