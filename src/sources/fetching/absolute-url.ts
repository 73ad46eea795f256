/** What a relative URL counts from, until `history.pushState` changes it. A server has none. */
export function pageBase(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

export function absoluteUrl(url: string | URL, base = pageBase()): string {
  try {
    return new URL(url, base).href;
  } catch {
    // On a server there is no base. In a page, the download will name the fault.
    return String(url);
  }
}
