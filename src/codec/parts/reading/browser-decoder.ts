import { ImageError } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { colorWords, swapRedAndBlue } from '../../../pixels/buffers/blend-words.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';

/** What the browser's `ImageDecoder` does to the colour of a translucent pixel. Browsers differ, and none says. */
export type BrowserAlpha = 'straight' | 'premultiplied';

/** A lossless WebP of one pixel, and that pixel. */
const PROBE_FILE = 'UklGRh4AAABXRUJQVlA4TBEAAAAvAAAAEAfQsiL3oDOBiOh/AAA=';
const PROBE_PIXEL = [200, 101, 7, 51];

let probing: Promise<BrowserAlpha | undefined> | undefined;

/** Undefined where there is no `ImageDecoder`, or where it hides the true pixels against fingerprinting. */
export function probeBrowserAlpha(): Promise<BrowserAlpha | undefined> {
  if (typeof ImageDecoder === 'undefined') return Promise.resolve(undefined);
  const file = Uint8Array.from(atob(PROBE_FILE), (char) => char.charCodeAt(0));
  const decoding = () => decodeInBrowser(file, 'image/webp').then((frame) => takePixels(frame, 'straight'));
  return (probing ??= decoding().then(
    ({ data }) => {
      if (PROBE_PIXEL.every((value, at) => data[at] === value)) return 'straight';
      const premultiplied = PROBE_PIXEL.map((value, at) => (at < 3 ? (value * PROBE_PIXEL[3]) / 255 : value));
      return premultiplied.every((value, at) => Math.abs(data[at] - value) <= 1) ? 'premultiplied' : undefined;
    },
    () => undefined,
  ));
}

/** Decodes one frame of an image, off this thread. The frame is the caller's to close. */
export async function decodeInBrowser(data: Uint8Array, type: string, frameIndex = 0): Promise<VideoFrame> {
  const decoder = new ImageDecoder({ data, type, colorSpaceConversion: 'none' });
  try {
    return (await decoder.decode({ frameIndex })).image;
  } finally {
    decoder.close();
  }
}

/** Copies a frame out as RGBA with straight alpha, and closes it. */
export async function takePixels(frame: VideoFrame, alpha: BrowserAlpha): Promise<Pixels> {
  try {
    const { width, height } = frame.visibleRect!;
    const pixels = createPixels(width, height);
    const format = frame.format ?? '';
    // The browser's own conversion to RGBA may premultiply on the way, so it serves only for other layouts.
    const isPacked = /^(RGB|BGR)[AX]$/.test(format);
    const planes = await frame.copyTo(pixels.data, isPacked ? {} : { format: 'RGBA' });
    if (planes.length !== 1) throw new ImageError('unsupported', `This browser cannot convert ${format} to RGBA.`);
    if (isPacked) reorder(colorWords(pixels), format);
    if (alpha === 'premultiplied' && format.endsWith('A')) unpremultiply(pixels.data);
    return pixels;
  } finally {
    frame.close();
  }
}

function reorder(words: Int32Array, format: string): void {
  const alpha = format.endsWith('X') ? 255 << 24 : 0;
  const isBgr = format.startsWith('BGR');
  for (let at = 0; at < words.length; at++) words[at] = (isBgr ? swapRedAndBlue(words[at]) : words[at]) | alpha;
}

/** Divides the colours by their alpha, in place. */
function unpremultiply(data: Uint8ClampedArray): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++) data[channel] = (data[channel] * 255) / alpha;
  }
}
