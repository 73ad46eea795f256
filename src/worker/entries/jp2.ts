import { createJp2Reader } from '../../codec/jp2/jp2-reader.ts';
import { serve } from '../serve.ts';

serve({ jp2: () => createJp2Reader });
