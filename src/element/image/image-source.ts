// Asks for an <img>'s file as the <img> did, so that the browser answers from the download that it has.
import { windowOf } from '../../canvas/dom.ts';
import type { PlayerProps } from '../../player/owned-player.ts';
import { corsOptions } from '../../view/props/cors-options.ts';
import { isChromium, isFirefox } from '../browser.ts';

// Under `Vary: Accept`, only the same header finds the cached file, and no script can read it. A miss costs a download.
const FIREFOX_ACCEPT = 'image/avif,image/webp,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5';
const CHROMIUM_ACCEPT = 'image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8';

/** The URL of each image whose file a request has failed to read. */
export const unreadableFiles = new WeakMap<HTMLImageElement, string>();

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

  const referrerPolicy = image.referrerPolicy as ReferrerPolicy;
  const headers = acceptHeader();
  const fetchOptions = { ...corsOptions(image.crossOrigin), ...cacheOptions(image), referrerPolicy, headers };
  return { src, options: { fetchOptions } };
}

function cacheOptions(image: HTMLImageElement): RequestInit {
  const { currentSrc, crossOrigin } = image;
  if (crossOrigin !== null || currentSrc.startsWith(`${windowOf(image).origin}/`)) return { cache: 'force-cache' };
  // The answer cannot be read, so the player falls back at once, and no second request fails.
  if (unreadableFiles.get(image) === currentSrc)
    return { cache: 'force-cache', mode: 'no-cors', credentials: 'include' };
  // What was cached without CORS may lack its headers, so only the server can tell whether the file may be read.
  return { cache: 'no-cache' };
}

function acceptHeader(): HeadersInit | undefined {
  if (isFirefox()) return { Accept: FIREFOX_ACCEPT };
  if (isChromium()) return { Accept: (showsJpegXl ? 'image/jxl,' : '') + CHROMIUM_ACCEPT };
}
