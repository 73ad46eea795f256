import { beforeAll, describe, expect, test } from 'vitest';
import { buildFuzzer, TARGET_NAMES } from './fuzz.js';

function useFuzzer(targets) {
  let fuzzer;
  beforeAll(async () => (fuzzer = await buildFuzzer(targets)).remove, 120_000);
  return (name, options) => fuzzer.run(name, options);
}

describe('a quick round', () => {
  const run = useFuzzer();

  test.each(TARGET_NAMES)('%s reads each cut or mutated file, or refuses it with an ImageError', async (name) => {
    const { read, findings } = await run(name, { seed: 1, cuts: 250, cases: 100 });
    expect(findings.map(({ cause }) => cause)).toEqual([]);
    expect(read).toBeGreaterThan(0);
  });
});

describe('the fuzzer', () => {
  const run = useFuzzer('./faulty-targets.ts');

  test('accepts an ImageError', async () => {
    expect(await run('refuses', {})).toEqual({ total: 4, read: 3, findings: [] });
  });

  test.each([
    ['throws', 'RangeError'],
    ['prints', 'It printed: debug'],
    ['scribbles', 'changed its input'],
    ['swells', 'too much memory'],
    ['waits', 'never settled'],
    ['spins', 'too long'],
  ])('keeps the file with which a reader %s, and goes on', async (name, cause) => {
    expect(await run(name, { deadline: 300 })).toEqual({
      total: 4,
      read: 3,
      findings: [{ bytes: Uint8Array.of(1, 2), cause: expect.stringContaining(cause) }],
    });
  });
});
