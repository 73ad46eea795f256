import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { entryTypes } from './entries.js';

const RELATIVE_IMPORT = /(?<=(?:from |import |import\()['"])(\.[^'"]+)\.tsx?(?=['"])/g;

/** Keeps only the declarations that an entry reaches, and gives their imports the `.js` ending that all tools know. */
export async function trimTypes(dist) {
  const reached = new Set(entryTypes(dist).values());
  for (const file of reached) {
    const text = await readFile(file, 'utf8');
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) reached.add(join(dirname(file), `${path}.d.ts`));
    await writeFile(file, text.replace(RELATIVE_IMPORT, '$1.js'));
  }
  for (const name of await readdir(join(dist, 'types'), { recursive: true })) {
    const path = join(dist, 'types', name);
    if (![...reached].some((file) => file.startsWith(path))) await rm(path, { recursive: true, force: true });
  }
}
