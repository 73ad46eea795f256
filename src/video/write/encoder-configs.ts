import type { Size } from '../../base/pixel-types.ts';
import type { EncodeVideoOptions } from '../types.ts';
import { evenSize } from './to-yuv.ts';

export type Codec = 'avc' | 'vp9' | 'vp8';
type Way = [codec: Codec, config: VideoEncoderConfig];

/** The encoder is told that frames come at this rate, whatever their durations, so that each gets its share of the bits. */
export const NOMINAL_RATE = 30;

const DEFAULT_QUALITY = 0.7;
/** Of VP9, whose 0 loses nothing. */
const COARSEST_QUANTIZER = 63;

const WEBM_CODECS = [
  ['vp9', 'vp09.00.41.08'],
  ['vp8', 'vp8'],
] as const;

/** H.264's levels from 3.1 on, with the most macroblocks that each allows in a frame. */
const LEVELS: [code: string, macroblocks: number][] = [
  ['1f', 3600],
  ['28', 8192],
  ['32', 22_080],
  ['34', 36_864],
  ['3e', Infinity],
];

/** The ways to encode a format, the best first, each with its codec's name in the container. H.264 has no odd sizes. */
export function encoderConfigs(size: Size, { format, quality = DEFAULT_QUALITY }: EncodeVideoOptions): Way[] {
  const pixels = size.width * size.height;
  // From 0.01 to 0.8 bits a pixel at 720p, and 0.12 by default. A smaller picture has more detail in each.
  const bitsPerFrame = 0.01 * 80 ** (quality ** 1.6) * pixels * Math.max((1280 * 720) / pixels, 1) ** 0.25;
  const common = { ...size, framerate: NOMINAL_RATE, bitrate: Math.round(Math.max(bitsPerFrame, 2000) * NOMINAL_RATE) };
  if (format === 'webm') {
    // Firefox takes no frame of an odd size.
    const sizes = size.width % 2 || size.height % 2 ? [size, evenSize(size)] : [size];
    return WEBM_CODECS.flatMap(([name, codec]) => sizes.map((each): Way => [name, { ...common, ...each, codec }]));
  }
  const macroblocks = Math.ceil(size.width / 16) * Math.ceil(size.height / 16);
  const [level] = LEVELS.find(([, most]) => macroblocks <= most)!;
  const [high, main, baseline] = ['6400', '4d00', '42e0'];
  // From this format the muxer makes the track's description itself. The one that Firefox would give is malformed.
  const avc = { format: 'annexb' } as const;
  return [high, main, baseline].map((profile) => [
    'avc',
    { ...common, ...evenSize(size), avc, codec: `avc1.${profile}${level}` },
  ]);
}

/** At any bit rate, clear and opaque areas would get a faint pattern. So alpha has a fixed quantizer where it can. */
export async function alphaConfig(colorConfig: VideoEncoderConfig): Promise<VideoEncoderConfig> {
  const fixed = { ...colorConfig, bitrateMode: 'quantizer' } as const;
  const { supported } = await VideoEncoder.isConfigSupported(fixed).catch(() => ({ supported: false }));
  return supported ? fixed : colorConfig;
}

/** Alpha is exact from the default quality up. */
export function alphaQuantizer({ quality = DEFAULT_QUALITY }: EncodeVideoOptions): number {
  return Math.round(Math.max(DEFAULT_QUALITY - quality, 0) * COARSEST_QUANTIZER);
}
