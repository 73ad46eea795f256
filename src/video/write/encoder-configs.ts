import type { Size } from '../../base/pixel-types.ts';
import type { EncodeVideoOptions } from '../types.ts';

/** The encoder is told that frames come at this rate, whatever their durations, so that each gets its share of the bits. */
export const NOMINAL_RATE = 30;

/** H.264's levels from 3.1 on, with the most macroblocks that each allows in a frame. */
const LEVELS: [code: string, macroblocks: number][] = [
  ['1f', 3600],
  ['28', 8192],
  ['32', 22_080],
  ['34', 36_864],
  ['3e', Infinity],
];

/** The ways to encode a format, the best first, each with its codec's name in the container. */
export function encoderConfigs(
  size: Size,
  { format, quality = 0.7 }: EncodeVideoOptions,
): [codec: 'avc' | 'vp9' | 'vp8', config: VideoEncoderConfig][] {
  const pixels = size.width * size.height;
  // From 0.01 to 0.8 bits a pixel at 720p, and 0.12 by default. A smaller picture has more detail in each.
  const bitsPerFrame = 0.01 * 80 ** (quality ** 1.6) * pixels * Math.max((1280 * 720) / pixels, 1) ** 0.25;
  const common = { ...size, framerate: NOMINAL_RATE, bitrate: Math.round(Math.max(bitsPerFrame, 2000) * NOMINAL_RATE) };
  if (format === 'webm') {
    return [
      ['vp9', { ...common, codec: 'vp09.00.41.08' }],
      ['vp8', { ...common, codec: 'vp8' }],
    ];
  }
  const macroblocks = Math.ceil(size.width / 16) * Math.ceil(size.height / 16);
  const [level] = LEVELS.find(([, most]) => macroblocks <= most)!;
  const [high, main, baseline] = ['6400', '4d00', '42e0'];
  // From this format the muxer makes the track's description itself. The one that Firefox would give is malformed.
  const avc = { format: 'annexb' } as const;
  return [high, main, baseline].map((profile) => ['avc', { ...common, avc, codec: `avc1.${profile}${level}` }]);
}
