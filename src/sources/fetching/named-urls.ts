import { ImageError } from '../../base/image-error.ts';
import { imageMightLoad } from './download.ts';

// A file may name any URL, so what the caller meant for one server must not go to all of them.

/** A file that names others. */
export interface NamingFile {
  /** What its paths count from: its URL after redirects, or the page's folder if it was given as data. */
  base: string | undefined;
  /** Its query, with the question mark, or ''. */
  query: string;
  /** Whether it is on the origin that the caller named, and no file of another led to it. */
  isTrusted: boolean;
}

/** A file that was given as data. Its paths lead to the page's origin, which therefore counts as its own. */
export function givenFile(base: string | undefined): NamingFile {
  return { base, query: '', isTrusted: true };
}

/** A file that was asked for at `url`, by the caller or else by `namer`. */
export function fetchedFile(url: string, response: Response, namer?: NamingFile): NamingFile {
  const base = response.url || url;
  const hasStayed = isSameOrigin(url, base);
  const isNamedSafely = !namer || mayCarrySecrets(url, namer);
  const query = queryOf(base) || (hasStayed ? queryOf(url) : '');
  return { base, query, isTrusted: hasStayed && isNamedSafely };
}

/** Loads a URL that a file names. */
export async function loadNamed<Result>(
  url: string,
  namer: NamingFile,
  fetchOptions: RequestInit | undefined,
  load: (url: string, fetchOptions: RequestInit) => Promise<Result>,
): Promise<Result> {
  // The method and the body were for the caller's own URL.
  const options = { ...fetchOptions, method: undefined, body: undefined };
  const request = (from: string): Promise<Result> =>
    mayCarrySecrets(url, namer) ? loadWithSecrets(from, options, load) : load(from, withoutSecrets(options));

  const withQuery = isSameOrigin(url, namer.base) ? addQuery(url, namer.query) : url;
  return request(withQuery).catch((error) => {
    // A signature may be good for the one file that it came with.
    if (withQuery === url || !mayBeElsewhere(error)) throw error;
    return request(url);
  });
}

/** Many servers answer an unknown URL with their HTML page, which is 'unsupported'. */
export function mayBeElsewhere(error: unknown): error is ImageError {
  return error instanceof ImageError && (error.code === 'network' || error.code === 'unsupported');
}

/**
 * A redirect to another origin drops `Authorization`, but takes other headers and the credentials along. `fetch` does not
 * tell where one leads, so a request that has those is held to its origin, and is made again without them if it fails.
 */
async function loadWithSecrets<Result>(
  url: string,
  options: RequestInit,
  load: (url: string, fetchOptions: RequestInit) => Promise<Result>,
): Promise<Result> {
  const headers = [...new Headers(options.headers)];
  const dropped = headers.filter(([name]) => name === 'authorization');
  const sendsCookies = options.credentials === 'include';
  if (dropped.length === headers.length && !sendsCookies) return load(url, options);

  const isOurOrigin = isSameOrigin(url, globalThis.location?.href);
  const held: RequestInit = isOurOrigin ? { mode: 'same-origin' } : { redirect: 'error' };
  return load(url, { ...options, ...held }).catch((error) => {
    if (!imageMightLoad(error)) throw error;
    return load(url, { ...options, headers: dropped, credentials: sendsCookies ? 'same-origin' : options.credentials });
  });
}

function withoutSecrets(options: RequestInit): RequestInit {
  // Left out, `credentials` would let an `<img>` send cookies in place of `fetch`.
  return { ...options, headers: undefined, credentials: options.credentials && 'omit' };
}

function mayCarrySecrets(url: string, { base, isTrusted }: NamingFile): boolean {
  return isTrusted && isSameOrigin(url, base);
}

/** By the text, since `URL.origin` is "null" for every URL under an app's own scheme. Both are absolute. */
function isSameOrigin(url: string, other = ''): boolean {
  const originOf = (of: string): string | undefined => /^[^:/]+:\/\/[^/?#]*/.exec(of)?.[0];
  const origin = originOf(url);
  return origin !== undefined && origin === originOf(other);
}

function queryOf(url: string): string {
  return /^[^?#]*(\?[^#]+)/.exec(url)?.[1] ?? '';
}

/** Adds the parameters that the URL lacks. They stay spelled as they were, or a signature would break. */
function addQuery(url: string, query: string): string {
  const parametersOf = (search: string): string[] => search.slice(1).split('&').filter(Boolean);
  const nameOf = (parameter: string): string => parameter.split('=')[0];
  const result = new URL(url);
  const own = parametersOf(result.search);
  const added = parametersOf(query).filter((parameter) => !own.map(nameOf).includes(nameOf(parameter)));
  if (added.length === 0) return url;
  result.search = [...own, ...added].join('&');
  return result.href;
}
