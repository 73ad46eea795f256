import type { Frame } from '../../../base/pixel-types.ts';
import type { Resolution } from '../../../pixels/page-facts.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { PatchList, type Change, type Compressing } from '../../parts/patches/patch-list.ts';
import { shareTasks } from '../../parts/writing/share-tasks.ts';
import { RGBA } from './png-chunks.ts';
import { deflateLines, PngCompressor } from './png-compressor.ts';
import { pngFileParts } from './png-file.ts';
import { createRecolorer, givenPalette, PaletteSurvey } from './png-palette.ts';

const APNG = {
  name: 'PNG',
  maxSide: 2 ** 31 - 1,
  maxDuration: 65_535_000,
  maxLoopCount: 2 ** 31 - 1,
  grid: 1,
};

/**
 * Writes a PNG, or an APNG if there are several frames. The pixels are exact unless `colors` or `palette` is given.
 * They take the smallest colour type that holds them, or RGBA with `optimize: false`.
 */
export const createPngWriter: CreateWriter = (context) => {
  const { options, write } = context;
  const compressor = new PngCompressor(options.speed === 'fast', shareTasks(context, deflateLines));
  const list = new PatchList({ ...APNG, compress }, options);
  const isReduced = options.colors !== undefined || options.palette !== undefined;
  const ownPalette = givenPalette(options);
  const survey = isReduced && !ownPalette ? new PaletteSurvey(options.colors ?? 256) : undefined;
  let recolor = ownPalette && createRecolorer(ownPalette, options);
  let resolution: Resolution | undefined;
  // A clear colour joins the caller's own if a frame needs one.
  if (ownPalette) compressor.usePalette(ownPalette, new Set([0, ...ownPalette]).size);
  if (!isReduced && options.optimize === false) compressor.colorType = RGBA;

  function add(frame: Frame): Promise<void> {
    recolor?.(frame);
    return list.add(frame);
  }

  async function addSurveyed(surveyed: PaletteSurvey): Promise<void> {
    const { colors, isExact } = surveyed.choosePalette();
    compressor.usePalette(colors);
    if (!isExact) recolor = createRecolorer(colors, options);
    for (const frame of surveyed.frames()) await add(frame);
  }

  function compress(change: Change): Promise<Compressing> {
    if (list.isStill && !isReduced && options.optimize !== false) compressor.fitTo(change.pixels);
    return compressor.compress(change, list.patches);
  }

  return {
    add(frame) {
      list.checkSize(frame);
      resolution ??= frame.page?.resolution;
      return survey ? survey.add(frame) : add(frame);
    },

    async finish() {
      if (survey) await addSurveyed(survey);
      const patches = await list.finish();
      const parts = pngFileParts({
        patches,
        colors: compressor,
        loopCount: list.isStill ? undefined : options.loopCount,
        metadata: options.metadata ?? {},
        resolution,
      });
      for (const part of parts) write(part);
    },
  };
};
