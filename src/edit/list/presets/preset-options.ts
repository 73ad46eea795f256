import type { EncodeOptions } from '../../../codec/parts/writing/encode-options.ts';

/** The chat services whose rules `encode` knows. */
export type Preset = 'slack-emoji' | 'discord-emoji' | 'discord-sticker' | 'whatsapp-sticker' | 'telegram-sticker';

/** One thing that a preset changed to meet a service's rules. */
export interface Compromise {
  /** What changed. `'length'` means that the end was cut off, and `'frames'` that some were left out in between. */
  kind: 'size' | 'speed' | 'length' | 'frames' | 'quality' | 'colors';
  /** A sentence to show, such as "Cut from 8.2 s to the first 5 s." */
  message: string;
}

/** How to encode for a chat service. `quality` and `colors` are where the search for a small enough file starts. */
export interface PresetOptions extends Omit<EncodeOptions, 'format' | 'preset' | 'targetBytes'> {
  /** The service. `'telegram-sticker'` needs a page that has imported `animated-image-kit/video`. */
  preset: Preset;
  /** One of the formats that the service takes. Defaults to PNG for `'discord-sticker'`, and GIF for `'discord-emoji'`. */
  format?: 'gif' | 'png' | 'webp' | 'webm';
  /** A tighter limit than the service's own. */
  targetBytes?: number;
  /** Called for each thing that was given up, once the file is made and before `encode` resolves. */
  onCompromise?: (compromise: Compromise) => void;
}
