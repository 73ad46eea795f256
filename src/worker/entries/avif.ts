import { createAvifReader } from '../../codec/avif/avif-reader.ts';
import { serve } from '../serve.ts';

serve({ avif: () => createAvifReader });
