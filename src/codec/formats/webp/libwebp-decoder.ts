import createDecoder from '@jsquash/webp/codec/dec/webp_dec.js';
import type { Pixels } from '../../../base/pixel-types.ts';
import { shareInstance } from '../../parts/emscripten.ts';

const run = /* @__PURE__ */ shareInstance<{ decode(file: Uint8Array): Pixels | null }>(createDecoder);

/** Decodes a still WebP. Undefined if it is damaged. */
export async function decodeWithLibwebp(module: WebAssembly.Module, file: Uint8Array): Promise<Pixels | undefined> {
  const image = await run(module, (library) => library.decode(file));
  return image ? { width: image.width, height: image.height, data: image.data } : undefined;
}
