import { createWebpReader } from '../../codec/webp/webp-reader.ts';
import { serve } from '../serve.ts';

serve({ webp: () => createWebpReader });
