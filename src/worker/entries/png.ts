import { createPngReader } from '../../codec/png/png-reader.ts';
import { serve } from '../serve.ts';

serve({ png: () => createPngReader });
