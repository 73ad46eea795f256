import type { Preset } from '../../edit/index.ts';
import { format } from './formats.ts';
import * as values from './values.ts';

/** Each option that takes a value, with the kind that it takes. */
export const VALUE_OPTIONS = {
  fps: values.positive,
  trim: values.timeSpan,
  speed: values.positive,
  crop: values.rect,
  rotate: values.number('a number of degrees'),
  flip: values.oneOf(['horizontal', 'vertical']),
  width: values.wholeNumber(1),
  height: values.wholeNumber(1),
  fit: values.oneOf(['fill', 'inside', 'cover']),
  filter: values.oneOf(['smooth', 'nearest']),
  pad: values.size,
  background: values.color,
  overlay: values.path,
  position: values.position,
  opacity: values.share,
  output: values.path,
  format,
  preset: values.oneOf<Preset>([
    'slack-emoji',
    'discord-emoji',
    'discord-sticker',
    'whatsapp-sticker',
    'telegram-sticker',
  ]),
  quality: values.share,
  colors: values.wholeNumber(2, 256),
  'max-size': values.byteCount,
  loop: values.wholeNumber(0),
  columns: values.wholeNumber(1),
};

export const SWITCHES = ['reverse', 'lossless', 'sheet', 'force', 'json', 'help', 'version'] as const;

type Kinds = typeof VALUE_OPTIONS;

/** The options that were given. */
export type Options = { [Name in keyof Kinds]?: ReturnType<Kinds[Name]['read']> } & {
  [Name in (typeof SWITCHES)[number]]?: true;
};

export type OptionName = keyof Options;

export const SHORT_NAMES: Partial<Record<OptionName, string>> = { output: 'o', help: 'h', version: 'v' };

/** Options that would do nothing without these others. */
export const NEEDS: Partial<Record<OptionName, OptionName[]>> = {
  fit: ['width', 'height'],
  position: ['overlay'],
  opacity: ['overlay'],
  columns: ['sheet'],
};
