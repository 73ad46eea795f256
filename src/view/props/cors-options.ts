/** The `fetch` options that an `<img>`'s `crossOrigin` stands for. */
export function corsOptions(crossOrigin: unknown): RequestInit {
  if (typeof crossOrigin !== 'string') return {};
  return { mode: 'cors', credentials: crossOrigin === 'use-credentials' ? 'include' : 'same-origin' };
}
