import createEncoder from '@jsquash/webp/codec/enc/webp_enc_simd.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import { ImageError } from '../../../../base/image-error.ts';
import type { Pixels } from '../../../../base/pixel-types.ts';
import type { LoadWasm } from '../../../../base/wasm.ts';
import { shareInstance } from '../../../parts/emscripten.ts';
import type { EncodeOptions } from '../../../parts/writing/encode-options.ts';
import type { RunTask } from '../../../parts/writing/format-writer.ts';

/** libwebp's `WebPConfig`. */
export type WebpConfig = typeof defaultOptions;

/** A picture to encode as a still file. */
export interface StillTask extends Pixels {
  config: WebpConfig;
}

interface Encoder {
  encode(rgba: Uint8ClampedArray, width: number, height: number, config: WebpConfig): Uint8Array | null;
}

/** What `WebPConfigPreset` sets, which this build does not export. */
const PRESETS: Record<NonNullable<EncodeOptions['preset']>, Partial<WebpConfig>> = {
  default: {},
  picture: { sns_strength: 80, filter_sharpness: 4, filter_strength: 35 },
  photo: { sns_strength: 80, filter_sharpness: 3, filter_strength: 30, preprocessing: 2 },
  drawing: { sns_strength: 25, filter_sharpness: 6, filter_strength: 10 },
  icon: { sns_strength: 0, filter_strength: 0 },
  text: { sns_strength: 0, filter_strength: 0, segments: 2 },
};

const run = /* @__PURE__ */ shareInstance<Encoder>(createEncoder);

export function toConfig(options: EncodeOptions): WebpConfig {
  const { preset = 'default', quality = 0.8, alphaQuality = 1, nearLossless = 1 } = options;
  const { effort = options.speed === 'fast' ? 1 : 4 } = options;
  const isLossless = options.lossless === true || options.nearLossless !== undefined;
  return {
    ...defaultOptions,
    ...PRESETS[preset],
    quality: quality * 100,
    method: effort,
    alpha_quality: Math.round(alphaQuality * 100),
    lossless: Number(isLossless),
    near_lossless: Math.round(nearLossless * 100),
    // Keeps the colour of clear pixels too.
    exact: Number(isLossless && nearLossless === 1),
  };
}

/** Safari before 16.4 has no SIMD, and gets the build without it. The two builds take the same glue. */
function loadLibwebp(loadWasm: LoadWasm): Promise<WebAssembly.Module> {
  return loadWasm('webpEncoder').catch((error: unknown) => {
    if (error instanceof ImageError && error.code === 'unsupported') return loadWasm('plainWebpEncoder');
    throw error;
  });
}

export function createStillEncoder(loadWasm: LoadWasm): RunTask<StillTask, Uint8Array> {
  let loading: Promise<WebAssembly.Module> | undefined;
  return async ({ width, height, data, config }) => {
    loading ??= loadLibwebp(loadWasm);
    const file = await run(await loading, (library) => library.encode(data, width, height, config));
    if (file) return file;
    throw new ImageError('limit', `The WebP encoder ran out of memory at ${width}×${height}. Resize the frames.`);
  };
}
