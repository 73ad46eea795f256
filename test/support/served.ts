// The browser's side of `server-plugin.js`.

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
 * `needsHeader`, `refusesHeader`, `cors`, `isCacheable`, `redirect`, `status`, `type`, `contentLength: false`, `name`, and
 * `accepting: { type, name }` (send the file of that name to a request that accepts the type).
 */
export async function serve(bytes, options = {}) {
  const url = `/__files/${options.name ?? crypto.randomUUID()}`;
  const query = new URLSearchParams({ options: JSON.stringify(options) });
  const response = await fetch(`${url}?${query}`, { method: 'PUT', body: bytes });
  const foreign = new URL(url, await response.text());
  return {
    url,
    /** The same file on another origin, which sends CORS headers only with `cors`. */
    foreignUrl: foreign.href,
    /** On that origin by this page's host name, so that it gets this page's cookies. */
    sameSiteUrl: `http://${location.hostname}:${foreign.port}${url}`,
    /** The headers of each request so far. */
    headers: async () => (await fetch(`${url}/headers`)).json(),
    release: () => fetch(`${url}/release`),
    break: () => fetch(`${url}/break`),
    stats: async () => (await fetch(`${url}/stats`)).json(),
  };
}
