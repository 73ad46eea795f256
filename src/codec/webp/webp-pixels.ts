import type { Pixels } from '../../pixels/pixels.ts';
import { type BrowserAlpha, decodeInBrowser, probeBrowserAlpha } from '../browser-decoder.ts';
import { loadCode } from '../image-error.ts';
import type { LoadWasm } from '../wasm.ts';

export interface StillDecoder {
  /** Decodes a still WebP. Undefined if it is damaged. */
  decode(file: Uint8Array): Promise<Pixels | undefined>;
  /** Whether the work is done on other threads, so that it pays to start it early. */
  offThread: boolean;
}

/**
 * The browser's own libwebp is quicker than ours and costs no download, so it serves where its pixels are exact.
 * Where they are premultiplied, it serves only if WebAssembly cannot.
 */
export async function chooseStillDecoder(loadWasm: LoadWasm): Promise<StillDecoder> {
  const alpha = await probeBrowserAlpha();
  if (alpha === 'straight') return browserDecoder(alpha);
  try {
    const [module, { decodeWithLibwebp }] = await Promise.all([
      loadWasm('webp'),
      loadCode(() => import('./libwebp-decoder.ts')),
    ]);
    return { decode: (file) => decodeWithLibwebp(module, file), offThread: false };
  } catch (error) {
    if (!alpha) throw error;
    return browserDecoder(alpha);
  }
}

function browserDecoder(alpha: BrowserAlpha): StillDecoder {
  return { decode: (file) => decodeInBrowser(file, 'image/webp', alpha).catch(() => undefined), offThread: true };
}
