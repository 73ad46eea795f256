// The browser's side of `server-plugin.js`.
import { onTestFinished } from 'vitest';

declare const __SKIP_CORPUS__: boolean;

/** Whether browser tests that read the corpus are skipped. */
export const skipCorpus = __SKIP_CORPUS__;

export const corpusUrl = (name) => `/__corpus/${name.split('/').map(encodeURIComponent).join('/')}`;

export async function fetchCorpus(name) {
  const response = await fetch(corpusUrl(name));
  if (!response.ok) throw new Error(`The corpus has no ${name}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * Puts bytes on the test server. Options: `holdAt` (send that many bytes, then wait for `release` or `break`),
 * `needsHeader`, `refusesHeader`, `cors`, `isCacheable`, `redirect`, `status`, `type`, `contentLength: false`, `name`,
 * `needsQuery`, `responseHeaders`, `failures` (fail that many requests first), and `accepting: { type, name }` (send the file of that name to a
 * request that accepts the type).
 */
export async function serve(bytes, options = {}) {
  const url = `/__files/${options.name ?? crypto.randomUUID()}`;
  const query = new URLSearchParams({ options: JSON.stringify(options) });
  const response = await fetch(`${url}?${query}`, { method: 'PUT', body: bytes });
  const foreign = new URL(url, await response.text());
  const log = async () => (await fetch(`${url}/log`)).json();
  return {
    url,
    /** The same file on another origin, which sends CORS headers only with `cors`. */
    foreignUrl: foreign.href,
    /** On that origin by this page's host name, so that it gets this page's cookies. */
    sameSiteUrl: `http://${location.hostname}:${foreign.port}${url}`,
    /** The method, query and headers of each request so far. */
    log,
    headers: async () => (await log()).map(({ headers }) => headers),
    release: () => fetch(`${url}/release`),
    break: () => fetch(`${url}/break`),
    stats: async () => (await fetch(`${url}/stats`)).json(),
  };
}

/** Gives this page's host a cookie until the test ends. */
export function setCookie() {
  document.cookie = 'visitor=1; path=/';
  onTestFinished(() => void (document.cookie = 'visitor=; path=/; max-age=0'));
}

/** One header of each request that a file has had. */
export const sent = async (file, header) => (await file.headers()).map((headers) => headers[header]);

export const requestsOf = async (file) => (await file.stats()).requests;
