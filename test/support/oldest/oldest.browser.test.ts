import { describe, expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { isOldest } from '../features.ts';

describe.runIf(isOldest)('the oldest browser', () => {
  const SAMPLES = '[self.OffscreenCanvas, self.ImageDecoder, [].findLast, new Uint8Array().with, navigator.locks]';

  test('lacks new features on the page and in a worker', async () => {
    const script = new Blob([`postMessage(${SAMPLES}.filter(Boolean).length)`], { type: 'text/javascript' });
    const worker = new Worker(URL.createObjectURL(script));
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    worker.terminate();
    expect([window.eval(SAMPLES).filter(Boolean).length, data]).toEqual([0, 0]);
  });

  test('lacks new CSS', () => {
    expect([CSS.supports('contain', 'size'), CSS.supports('contain-intrinsic-size', '1px')]).toEqual([true, false]);
  });

  // Only there can V8 be told to do without.
  test.runIf(navigator.platform.includes('x86'))('lacks SIMD', async () => {
    await expect(loadDecoderWasm('gif')).rejects.toMatchObject({ code: 'unsupported' });
  });
});
