import { withoutAbsent } from '../../base/without-absent.ts';

/**
 * What `fetchOptions` forbid a poster's request to send. Their headers, method, body and integrity are for the source alone.
 * A view's own options count where its player's say nothing.
 */
export function posterOptions(src: string, ofPlayer: RequestInit = {}, ofView: RequestInit = {}): RequestInit {
  // No server is asked for these.
  if (/^(data|blob):/.test(src)) return {};
  const { credentials, mode, redirect, referrer, referrerPolicy } = { ...ofView, ...withoutAbsent(ofPlayer) };
  // Where cookies may go anywhere, a poster has no need of CORS headers, since nobody reads it back.
  const isUnrestricted = credentials === 'include' && mode === 'cors';
  return { credentials, mode: isUnrestricted ? undefined : mode, redirect, referrer, referrerPolicy };
}
