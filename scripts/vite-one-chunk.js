import { resolve } from 'node:path';

const COPY = '?own-copy';

/**
 * Joins the lazy `modules` into one chunk that needs no other but what `isShared`, by giving it its own copy of all else.
 * An app's bundler would move what other lazy code also uses into a further chunk, which a browser only learns of once the
 * first has arrived. So a module whose state must exist once has to be shared, or be used by these alone.
 */
export function oneChunk(name, modules, isShared) {
  const joined = `\0${name}`;
  return {
    name: 'one-chunk',
    enforce: 'pre',
    async resolveId(source, importer, { kind }) {
      if (importer === joined) return source;
      if (!importer || !/^\..*\.ts$/.test(source)) return;
      const { id } = await this.resolve(source, importer.replace(COPY, ''));
      if (kind === 'dynamic-import') return modules.includes(resolve(id)) ? joined : id;
      return importer.endsWith(COPY) && !isShared(id) ? id + COPY : id;
    },
    load(id) {
      if (id === joined) return modules.map((file) => `export * from ${JSON.stringify(file + COPY)};`).join('\n');
    },
  };
}
