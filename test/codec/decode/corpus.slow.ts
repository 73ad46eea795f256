import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CORPUS, readCorpus, skipCorpus } from '../../support/corpus.js';

const { checkFile, expected } = skipCorpus ? { expected: {} } : await import(join(CORPUS, 'check.mjs'));
// AVIF needs a browser's decoder, and has a browser test.
const names = Object.keys(expected).filter((name) => !name.startsWith('avif/'));

async function faultsIn(someNames) {
  const { openImage } = await import('../../../src/codec/index.ts');
  const faults = [];
  for (const name of someNames) {
    const fault = await checkFile(openImage, await readCorpus(name), expected[name]);
    if (fault) faults.push(`${name}: ${fault}`);
  }
  expect(someNames).not.toEqual([]);
  return faults;
}

describe.skipIf(skipCorpus)('the corpus', { timeout: 180_000 }, () => {
  test.each(['gif', 'png', 'webp', 'jpeg', 'jp2', 'tiff', 'bmp', 'ico', 'icns'])(
    '%s files decode as expected',
    async (format) => {
      expect(
        await faultsIn(names.filter((name) => new RegExp(`^a?${format}/|^[^/]*\\.${format}$`).test(name))),
      ).toEqual([]);
    },
  );

  test('GIF files decode the same where WebAssembly is forbidden', async () => {
    vi.resetModules();
    const compile = vi.spyOn(WebAssembly, 'compile').mockRejectedValue(new WebAssembly.CompileError('Refused'));
    onTestFinished(() => compile.mockRestore());
    expect(await faultsIn(names.filter((name) => name.endsWith('.gif')))).toEqual([]);
    expect(compile).toHaveBeenCalled();
  });
});
