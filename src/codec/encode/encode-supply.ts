import { loadCode } from '../../base/load-code.ts';
import type { EncodeOptions } from '../parts/writing/encode-options.ts';
import { encodeOnce } from './encode-once.ts';
import type { FrameSupply } from './frame-supply.ts';

/** Makes a file of a supply's frames, in as many passes as the options take. They are checked already. */
export async function encodeSupply(supply: FrameSupply, options: EncodeOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { targetBytes, ...rest } = options;
  if (targetBytes === undefined) return encodeOnce(supply, rest);
  const { encodeToFit } = await loadCode(() => import('./fit/encode-to-fit.ts'));
  return encodeToFit(supply, rest, targetBytes);
}
