import { createIcoReader } from '../../codec/ico/ico-reader.ts';
import { createPngReader } from '../../codec/png/png-reader.ts';
import { serve } from '../serve.ts';

serve({ ico: () => createIcoReader, png: () => createPngReader });
