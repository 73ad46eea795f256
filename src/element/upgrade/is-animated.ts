import { streamChunks } from '../../codec/decode/stream-chunks.ts';
import { acceptIsKnown, isReadable, sourceOf } from '../image/image-source.ts';
import { hasSecondFrame } from './second-frame.ts';

/** Such a file is not worth a request. */
const NEARLY_ALWAYS_STILL = /^[^?#]*\.(jpe?g|png|svg|bmp|ico)($|[?#])/i;

/** Such a file gets a button even if it cannot be read. One too many does less harm than motion that nobody can stop. */
const LIKELY_ANIMATED = /^data:image\/(gif|apng)|^[^?#]*\.(gif|apng)($|[?#])/i;

/** What was last found of each image. */
const findings = new WeakMap<HTMLImageElement, { url: string; answer: Promise<boolean> }>();

/** By URL, so that many images of one file share one reading. */
const underWay = new Map<string, Promise<boolean>>();

/** Whether the file of a loaded image has more than one frame. */
export function isAnimated(image: HTMLImageElement): Promise<boolean> {
  const url = image.currentSrc;
  const last = findings.get(image);
  if (last?.url === url) return last.answer;

  // A tracking pixel would count a second request.
  const isPixel = image.naturalWidth === 1 && image.naturalHeight === 1;
  if (isPixel) return Promise.resolve(false);

  // Our request might fail, and the element's after it. So the element's alone decides, through `noteStill`.
  const isLeftToElement = !isReadable(image) && /^http/.test(url) && LIKELY_ANIMATED.test(url);
  if (isLeftToElement) return Promise.resolve(true);

  const answer = underWay.get(url) ?? readFile(image, url).finally(() => underWay.delete(url));
  underWay.set(url, answer);
  findings.set(image, { url, answer });
  return answer;
}

/** Takes note that an image's element has found its file to be a still. */
export function noteStill(image: HTMLImageElement): void {
  findings.set(image, { url: image.currentSrc, answer: Promise.resolve(false) });
}

async function readFile(image: HTMLImageElement, url: string): Promise<boolean> {
  await acceptIsKnown;
  const reading = new AbortController();
  const options: RequestInit = { ...sourceOf(image).options.fetchOptions, priority: 'low', signal: reading.signal };
  try {
    const response = await request(url, options, image.crossOrigin !== null);
    if (response?.ok && response.body) return await hasSecondFrame(streamChunks(response.body, reading.signal));
  } catch {
    // It lacks CORS headers, or the page's policy forbids the request.
  } finally {
    reading.abort();
  }
  return LIKELY_ANIMATED.test(url);
}

/** Only for a file of our own origin can a script make sure that the cache answers. */
async function request(url: string, options: RequestInit, wasLoadedWithCors: boolean): Promise<Response | undefined> {
  if (url.startsWith(`${origin}/`)) {
    const cached = await fetch(url, { ...options, cache: 'only-if-cached', mode: 'same-origin' }).catch(() => {});
    if (cached?.ok) return cached;
    if (NEARLY_ALWAYS_STILL.test(url)) return;
  } else if (!wasLoadedWithCors && NEARLY_ALWAYS_STILL.test(url)) return;
  return fetch(url, options);
}
