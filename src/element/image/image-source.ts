// Asks for an <img>'s file as the <img> did, so that the browser answers from the download that it has.
import { windowOf } from '../../canvas/dom.ts';
import type { PlayerProps } from '../../player/owned-player.ts';
import { corsOptions } from '../../view/props/cors-options.ts';
import { isChromium, isFirefox } from '../browser.ts';

// Under `Vary: Accept`, only the same header finds the cached file, and no script can read it. A miss costs a download.
const FIREFOX_ACCEPT = 'image/avif,image/webp,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5';
const CHROMIUM_ACCEPT = 'image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8';

let showsJpegXl = false;

/** Settles once `sourceOf` knows what the browser accepts. */
export const acceptIsKnown: Promise<unknown> = Promise.resolve(
  globalThis.ImageDecoder?.isTypeSupported('image/jxl'),
).then((isSupported) => (showsJpegXl = !!isSupported));

/** The file that an `<img>` shows, once the browser has chosen it and has begun to get it. */
export function sourceOf(image: HTMLImageElement): PlayerProps {
  const hasFailed = image.complete && !!(image.getAttribute('src') || image.srcset);
  const src = image.naturalWidth > 0 || hasFailed ? image.currentSrc : '';
  if (!src) return { options: {} };

  // What was cached without CORS may lack its headers, so only the server can tell whether the file may be read.
  const cache = isReadable(image) ? 'force-cache' : 'no-cache';
  const referrerPolicy = image.referrerPolicy as ReferrerPolicy;
  const fetchOptions = { ...corsOptions(image.crossOrigin), referrerPolicy, cache, headers: acceptHeader() } as const;
  return { src, options: { fetchOptions } };
}

/** Whether a script is sure to be allowed to read the file of a loaded image. */
export function isReadable(image: HTMLImageElement): boolean {
  return image.crossOrigin !== null || image.currentSrc.startsWith(`${windowOf(image).origin}/`);
}

function acceptHeader(): HeadersInit | undefined {
  if (isFirefox()) return { Accept: FIREFOX_ACCEPT };
  if (isChromium()) return { Accept: (showsJpegXl ? 'image/jxl,' : '') + CHROMIUM_ACCEPT };
}
