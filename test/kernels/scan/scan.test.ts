import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import binary from '../../../src/kernels/scan/assembly/scan.ts?wasm';
import { SCAN_JS } from '../../../src/kernels/scan/scan-js.ts';
import { createScanWasm } from '../../../src/kernels/scan/scan-wasm.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';

const KERNELS = { WebAssembly: createScanWasm(), JavaScript: SCAN_JS };

describe.each(Object.entries(KERNELS))('in %s', (_, kernel) => {
  const [A, B] = [0xff000001 | 0, 0xff000002 | 0];
  const before = Int32Array.of(A, A, A, A, A, A, A, A, 0);
  const after = Int32Array.of(A, A, A, B, A, A, A, 0, 0);

  test('changes are found and bounded', () => {
    expect([kernel.areEqual(before, after), kernel.areEqual(before, before.slice())]).toEqual([false, true]);
    expect(kernel.boundChanges(before, after, 3, 'any')).toEqual({ x: 0, y: 1, width: 2, height: 2 });
    expect(kernel.boundChanges(before, after, 3, 'vanishing')).toEqual({ x: 1, y: 2, width: 1, height: 1 });
    expect(kernel.boundChanges(after, before, 3, 'vanishing')).toBeUndefined();
  });

  test('colours are listed in the order met, up to a limit', () => {
    expect(kernel.listDistinct(after, 3)).toEqual([A, B, 0]);
    expect(kernel.listDistinct(after, 2)).toBeUndefined();
    expect(kernel.listDistinct(after, 2, before)).toEqual([B, 0]);
  });

  test('alpha is rounded to one bit', () => {
    const words = Int32Array.of(0x7f123456, 0x80123456);
    expect(kernel.commonBits(words)).toBe(0x123456);
    kernel.roundAlpha(words);
    expect([...words]).toEqual([0, 0xff123456 | 0]);
  });
});

test('the two kernels agree, wherever the strips end', () => {
  const recipes = fc.record({
    seed: fc.nat(),
    width: fc.constantFrom(1, 3, 50, 127, 4001, 9000),
    height: fc.constantFrom(1, 2, 90),
    colors: fc.constantFrom(1, 3, 255, 256, 257, 3000),
    changes: fc.constantFrom(0, 1, 2, 400),
  });
  const property = fc.property(recipes, ({ seed, width, height, colors, changes }) => {
    const random = seededRandom(seed);
    const palette = Array.from({ length: colors }, (_, at) => (at === 1 ? 0 : random(2 ** 32) | 0x10));
    const length = width * (width > 200 ? Math.min(height, 2) : height);
    const before = Int32Array.from({ length }, () => palette[random(colors)]);
    const after = before.slice();
    for (let change = 0; change < changes; change++) after[random(length)] = random(2) && palette[random(colors)];
    const [wasm, twin] = Object.values(KERNELS).map((kernel) => {
      const rounded = after.slice();
      kernel.roundAlpha(rounded);
      return [
        kernel.areEqual(before, after),
        kernel.boundChanges(before, after, width, 'any'),
        kernel.boundChanges(before, after, width, 'vanishing'),
        kernel.commonBits(after),
        kernel.listDistinct(after, 256),
        kernel.listDistinct(after, 256, before),
        rounded.join(),
      ];
    });
    expect(wasm).toEqual(twin);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('the kernel is small enough for any browser to compile without waiting', () => {
  expect(atob(binary).length).toBeLessThan(4096);
});
