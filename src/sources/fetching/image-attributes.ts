import type { ImageAttributes } from '../animation/animation.ts';

/** The attributes that hold an `<img>` to all that `fetchOptions` forbid. Undefined where no attribute can. */
export function imageAttributesFor(src: string, options: RequestInit = {}): ImageAttributes | undefined {
  const { integrity, mode, credentials, redirect = 'follow', method = 'GET', referrer = 'about:client' } = options;
  const checksFile = !!integrity || mode === 'same-origin' || redirect !== 'follow';
  if (checksFile || credentials === 'omit' || method.toUpperCase() !== 'GET') return;

  // Only in CORS mode does an `<img>` keep its cookies from other origins.
  const needsCors = mode === 'cors' || credentials === 'same-origin';
  const crossOrigin = credentials === 'include' ? 'use-credentials' : 'anonymous';
  // An `<img>` cannot send another referrer than its page, but it can send none.
  const referrerPolicy = referrer === 'about:client' ? options.referrerPolicy : 'no-referrer';
  return { src, crossOrigin: needsCors ? crossOrigin : undefined, referrerPolicy };
}
