import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** A folder of real files beside the project. The project works without it. */
export const CORPUS = join(import.meta.dirname, '../../../shared/corpus');

export const hasCorpus = existsSync(join(CORPUS, 'expected.json'));

/** Whether tests that read the corpus are skipped. In CI they run, and fail where it is missing. */
export const skipCorpus = !hasCorpus && !process.env.CI;

export async function readCorpus(name) {
  return new Uint8Array(await readFile(join(CORPUS, name)));
}
