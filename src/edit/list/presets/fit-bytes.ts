import { ImageError } from '../../../base/image-error.ts';
import { openImage } from '../../../codec/decode/open-image.ts';
import type { Reduction } from '../../../codec/encode/frame-supply.ts';
import type { EncodeOptions } from '../../../codec/parts/writing/encode-options.ts';
import type { Composition } from '../composition.ts';
import { encodeFrames } from '../export-frames.ts';
import type { Rules } from './rules.ts';

/** A file that is small enough, and what it took to make it so. */
export interface FittedFile {
  bytes: Uint8Array<ArrayBuffer>;
  reduction: Reduction;
}

/** Encodes a GIF, a PNG or a WebP within the service's bytes. */
export async function fitImage(composition: Composition, options: EncodeOptions, rules: Rules): Promise<FittedFile> {
  const file = await encodeWithin(composition, options, rules);
  const { stillBytes = Infinity } = rules;
  // Only the file tells whether it is a still, since equal frames are merged.
  if (file.bytes.length <= stillBytes || !(await isStill(file.bytes))) return file;
  return encodeWithin(composition, { ...options, onProgress: undefined }, { ...rules, bytes: stillBytes });
}

export function tooLarge(smallest: number, { preset, bytes }: Rules): ImageError {
  return new ImageError(
    'limit',
    `The smallest file reached is ${smallest} bytes, over the ${bytes} allowed for '${preset}'. ` +
      'Use a shorter part of the animation, and no option that forbids loss.',
  );
}

async function encodeWithin(composition: Composition, options: EncodeOptions, rules: Rules): Promise<FittedFile> {
  let reduction: Reduction = {};
  const bytes = await encodeFrames(
    composition,
    { ...options, targetBytes: rules.bytes },
    { onReduced: (made) => (reduction = made), explainMiss: (smallest) => tooLarge(smallest, rules) },
  );
  return { bytes, reduction };
}

async function isStill(bytes: Uint8Array): Promise<boolean> {
  const image = await openImage(bytes);
  const { frameCount } = image;
  image.close();
  return frameCount === 1;
}
