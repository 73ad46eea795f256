import { checkChoice, checkFunction, checkNumber } from '../../../base/options/check-option.ts';
import { checkNames } from '../../../base/options/check-names.ts';
import { checkEncodeOptions, ENCODE_OPTIONS, WEBP_TUNINGS } from '../../../codec/encode/check-input.ts';
import type { Preset, PresetOptions } from './preset-options.ts';

type Format = Required<PresetOptions>['format'];

/** What a service takes. */
interface Service {
  /** The first is the default. */
  formats: Format[];
  bytes: number;
  /** The limit for a file of one frame, where that is lower. */
  stillBytes?: number;
  /** The longer side, in pixels. */
  side: number;
  isSquare: boolean;
  /** In milliseconds. */
  longest?: number;
  /** In milliseconds. `longest` is a multiple of it. */
  shortestFrame?: number;
  mostFrames?: number;
}

/** A service's rules, with the caller's choices among them. */
export interface Rules extends Omit<Service, 'formats'> {
  preset: Preset;
  format: Format;
}

const KIB = 1024;
/** A GIF holds 50 frames a second. */
const SHORTEST_GIF_FRAME = 20;

/** Where a service does not say which kilobyte it means, the smaller is safe. */
const SERVICES: Record<Preset, Service> = {
  'slack-emoji': { formats: ['gif'], bytes: 128_000, side: 128, isSquare: true, mostFrames: 50 },
  'discord-emoji': { formats: ['gif', 'webp'], bytes: 256 * KIB, side: 128, isSquare: true },
  'discord-sticker': { formats: ['png', 'gif'], bytes: 512 * KIB, side: 320, isSquare: true, longest: 5000 },
  'whatsapp-sticker': {
    formats: ['webp'],
    bytes: 500 * KIB,
    stillBytes: 100 * KIB,
    side: 512,
    isSquare: true,
    longest: 10_000,
    shortestFrame: 8,
  },
  'telegram-sticker': {
    formats: ['webm'],
    bytes: 256_000,
    side: 512,
    isSquare: false,
    longest: 3000,
    shortestFrame: 1000 / 30,
  },
};

/** Checks a caller's options, and gives the rules that follow from them. */
export function resolveRules(options: PresetOptions): Rules {
  const { preset, format: givenFormat, targetBytes, onCompromise, ...encoding } = options;
  checkChoice('preset', preset, [...Object.keys(SERVICES), ...WEBP_TUNINGS]);
  checkNames('the options for encoding', options, { ...ENCODE_OPTIONS, onCompromise: true });
  const { formats, ...service } = SERVICES[preset];
  checkChoice(`The format for '${preset}'`, givenFormat, formats);
  checkNumber(`targetBytes for '${preset}'`, targetBytes, 1, service.bytes);
  checkFunction('onCompromise', onCompromise);
  // The other options take the same values in every format.
  checkEncodeOptions({ ...encoding, format: 'gif' });
  const format = givenFormat ?? formats[0];
  const shortestFrame = format === 'gif' ? SHORTEST_GIF_FRAME : service.shortestFrame;
  return { ...service, preset, format, shortestFrame, bytes: targetBytes ?? service.bytes };
}
