import { resolve } from 'node:path';

/**
 * Gives each of the lazy `roots` its own copy of all that it imports, apart from what `isShared`. An app's bundler would
 * move a module that two lazy chunks use into a third, which a browser only learns of once the first has arrived.
 * So a module with state that must exist once has to be shared, or be used by one root alone.
 */
export function ownCopies(roots, isShared) {
  return {
    name: 'own-copies',
    enforce: 'pre',
    async resolveId(source, importer, { kind }) {
      if (!importer || kind !== 'import-statement' || !/^\..*\.ts$/.test(source)) return;
      const [file, query] = importer.split('?');
      const root = roots.indexOf(resolve(file));
      const owner = root >= 0 ? `copy=${root}` : query;
      if (!owner?.startsWith('copy=')) return;
      const { id } = await this.resolve(source, file);
      return isShared(id) ? id : `${id}?${owner}`;
    },
  };
}
