import type { Dither } from '../../../../pixels/dither.ts';
import type { WriterContext } from '../../../parts/format-writer.ts';

/** How hard the writer works, at the default quality. */
interface Effort {
  /** The squared error that is worth one LZW code; `quality` scales it. At 0, every pixel takes its best colour. */
  codeCost: number;
  /** The strings that the search for each code follows at once. */
  beam: number;
  /** The frames that are seen before one is written. */
  lookahead: number;
  /** About how many pixels of a frame its palette is chosen from. */
  samples: number;
  histogramBits: number;
  /** Rounds of k-means for a palette. */
  rounds: number;
}

/** What the options come to. */
export interface GifSettings extends Effort {
  palette: 'auto' | 'global' | 'local' | 'own';
  /** The most entries in a palette. */
  colors: number;
  optimize: boolean;
  /** Whether a frame with few enough colours is kept exactly. */
  keepsFewColors: boolean;
  /** Whether colours from earlier palettes may stay on show, so that a picture has more than `colors`. */
  keepsOldColors: boolean;
  /** The squared distance within which a pixel counts as steady from frame to frame. */
  steady: number;
  dither: Dither;
  ditherStrength: number;
}

const EFFORTS: Record<'default' | 'fast', Effort> = {
  default: { codeCost: 450, beam: 8, lookahead: 4, samples: 8000, histogramBits: 11, rounds: 1 },
  // A narrow search makes less use of the error that it is allowed, so it is allowed more.
  fast: { codeCost: 650, beam: 1, lookahead: 2, samples: 3000, histogramBits: 10, rounds: 0 },
};

const DEFAULT_QUALITY = 0.8;
/** Spreads the qualities so that each step changes the size by a like factor. */
const QUALITY_CURVE = 1.7;
/** With a full palette, a light diffusion hides banding as well as a strong one, in less noise and fewer bytes. */
const LIGHT_DITHER = 0.55;

export function resolveSettings(options: WriterContext['options']): GifSettings {
  const { palette = 'auto', optimize = true, quality = DEFAULT_QUALITY, speed = 'default' } = options;
  const isOwn = typeof palette === 'object';
  const colors = isOwn ? 256 : (options.colors ?? 256);
  const effort = EFFORTS[speed];
  const codeCost = options.lossless ? 0 : effort.codeCost * ((1 - quality) / (1 - DEFAULT_QUALITY)) ** QUALITY_CURVE;
  return {
    ...effort,
    palette: isOwn ? 'own' : palette,
    colors,
    optimize,
    keepsFewColors: codeCost === 0 || options.quality === undefined,
    keepsOldColors: optimize && colors === 256,
    codeCost,
    steady: Math.min(Math.round(codeCost / 8), 300),
    dither: options.dither ?? 'diffusion',
    ditherStrength: options.ditherStrength ?? (options.dither ? 1 : LIGHT_DITHER),
  };
}
