import type { Pixels } from '../../../../base/pixel-types.ts';
import { maskUnchanged } from '../../../parts/patches/mask-unchanged.ts';
import type { Change, Compressing } from '../../../parts/patches/patch-list.ts';
import { colorClearPixels } from './color-clear-pixels.ts';
import type { StillTask, WebpConfig } from './libwebp-encoder.ts';
import { maskBlocks } from './mask-blocks.ts';
import { surveyDetail } from './survey-detail.ts';

/** A mask breaks up the patterns that lossless data could repeat, so it has to save more than this. */
const MASK_GAIN = 0.9;

type EncodeStill = (task: StillTask) => Promise<Uint8Array>;

/** Encodes a change once, with its unchanged pixels left out if that is likely to be smaller. */
export function encodePatch(change: Change, config: WebpConfig, encode: EncodeStill): Compressing {
  const masked = config.lossless ? maskExactly(change) : maskForLoss(change);
  const { width, height, data } = masked ?? change.pixels;
  // Without this, libwebp would give a whole run of clear blocks the colour of the first.
  const exact = masked && !config.lossless ? 1 : config.exact;
  return { blend: masked ? 'over' : 'source', data: encode({ width, height, data, config: { ...config, exact } }) };
}

function maskExactly(change: Change): Pixels | undefined {
  if (!change.below) return undefined;
  const pays = surveyDetail(change).exactBytes <= surveyDetail({ pixels: change.pixels }).exactBytes * MASK_GAIN;
  return pays ? maskUnchanged(change) : undefined;
}

function maskForLoss(change: Change): Pixels | undefined {
  const masked = maskBlocks(change);
  if (masked) colorClearPixels(masked, change.pixels);
  return masked?.pixels;
}
