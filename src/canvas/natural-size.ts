import type { Size } from '../base/pixel-types.ts';

/** The properties that hold the size of a video, a video frame, an image and all the rest. */
const SIZE_PROPERTIES = [
  ['videoWidth', 'videoHeight'],
  ['displayWidth', 'displayHeight'],
  ['naturalWidth', 'naturalHeight'],
  ['width', 'height'],
];

/** The size of a source's picture, which is 0 while there is none. Undefined if the source does not tell. */
export function naturalSize(source: CanvasImageSource | Size): Size | undefined {
  const properties = source as unknown as Record<string, number>;
  const names = SIZE_PROPERTIES.find(([name]) => typeof properties[name] === 'number');
  return names && { width: properties[names[0]], height: properties[names[1]] };
}
