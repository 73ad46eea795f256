import { SETTLED_WEIGHT } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import type { Dither } from '../../../../pixels/palette/dither.ts';
import type { WriterContext } from '../../../parts/writing/format-writer.ts';

/** How hard the writer works, at the default quality. */
interface Effort {
  /** The squared error that is worth one LZW code; `quality` scales it. At 0, every pixel takes its best colour. */
  codeCost: number;
  /** The strings that the search for each code follows at once. */
  beam: number;
  /** The most that diffusion leans to the right. A wider search finds longer runs, and so needs more. */
  mostLean: number;
  /** The frames that are seen before one is written. */
  lookahead: number;
  /** About how many pixels of a frame its palette is chosen from. */
  samples: number;
  histogramBits: number;
  /** Rounds of k-means for a palette. */
  rounds: number;
  /** One exact image in this many is compressed in every way, to learn which suits. Fewer are once that is known. */
  trialSpacing: number;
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
  /** What a pixel weighs more, for each frame to come, if it is the same in all of them. */
  settledWeight: number;
  /** Whether the header waits for the last frame, so that colours can still join the global table. */
  growsGlobal: boolean;
  mustBeExact: boolean;
  dither: Dither;
  ditherStrength: number;
}

const EFFORTS: Record<'default' | 'fast', Effort> = {
  default: {
    codeCost: 495,
    beam: 8,
    mostLean: 5,
    lookahead: 4,
    samples: 8000,
    histogramBits: 11,
    rounds: 1,
    trialSpacing: 8,
  },
  // A narrow search makes less use of the error that it is allowed, so it is allowed more.
  fast: {
    codeCost: 750,
    beam: 1,
    mostLean: 1,
    lookahead: 2,
    samples: 3000,
    histogramBits: 10,
    rounds: 0,
    trialSpacing: 32,
  },
};

/** In a palette this small, every entry is worth more as a colour than as a way to skip pixels. */
export const TINY_PALETTE = 8;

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
  const mustBeExact = options.hints?.mustBeExact === true;
  const asksForNoLoss = options.lossless === true || quality === 1;
  const codeCost =
    asksForNoLoss || mustBeExact ? 0 : effort.codeCost * ((1 - quality) / (1 - DEFAULT_QUALITY)) ** QUALITY_CURVE;
  return {
    ...effort,
    // Whoever asks for no loss has only these trials left to make the file smaller.
    trialSpacing: asksForNoLoss && speed === 'default' ? 1 : effort.trialSpacing,
    palette: isOwn ? 'own' : palette,
    colors,
    optimize,
    keepsFewColors: codeCost === 0 || options.quality === undefined,
    keepsOldColors: optimize && (colors === 256 || options.hints?.limitsTablesOnly === true),
    codeCost,
    steady: steadyDistance(codeCost),
    settledWeight: SETTLED_WEIGHT,
    growsGlobal: palette === 'auto' && options.hints?.isReadWhole === true,
    mustBeExact,
    dither: options.dither ?? 'diffusion',
    ditherStrength: options.ditherStrength ?? (options.dither ? 1 : LIGHT_DITHER),
  };
}

/** The settings for a frame whose errors count more: for the time that it is seen, and for its darkness. */
export function weighSettings(settings: GifSettings, forTime: number, forDarkness: number): GifSettings {
  const codeCost = settings.codeCost / (forTime * forDarkness);
  // A frame that stays long leaves time for a finer palette.
  const doublings = Math.min(Math.floor(Math.log2(forTime)), 3);
  return {
    ...settings,
    codeCost,
    steady: steadyDistance(codeCost),
    settledWeight: Math.round(settings.settledWeight / forTime),
    samples: settings.samples << doublings,
    histogramBits: settings.histogramBits + doublings,
    rounds: settings.rounds + doublings,
  };
}

function steadyDistance(codeCost: number): number {
  return Math.min(Math.round(codeCost / 8), 300);
}
