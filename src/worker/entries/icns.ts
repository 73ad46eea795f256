import { createIcnsReader } from '../../codec/icns/icns-reader.ts';
import { createJp2Reader } from '../../codec/jp2/jp2-reader.ts';
import { createPngReader } from '../../codec/png/png-reader.ts';
import { serve } from '../serve.ts';

serve({ icns: () => createIcnsReader, png: () => createPngReader, jp2: () => createJp2Reader });
