import { resolve } from 'node:path';

/**
 * Joins the lazy `modules` into one chunk that needs no other but what `isShared`, by giving it its own copy of all else.
 * An app's bundler would move what other lazy code also uses into a further chunk, which a browser only learns of once the
 * first has arrived. So a module whose state must exist once has to be shared, or be used by these alone.
 */
export function oneChunk(name, modules, isShared) {
  const joined = `\0${name}`;
  const copy = `?copy-for-${name}`;
  return {
    name: `one-chunk-${name}`,
    enforce: 'pre',
    // Before the plugin that resolves kernels.
    resolveId: {
      order: 'pre',
      async handler(source, importer, { kind }) {
        if (importer === joined) return source;
        if (!importer || !/^\..*\.ts(\?wasm)?$/.test(source)) return;
        const { id } = await this.resolve(source, importer.replace(/\?copy-for-.*/, ''));
        if (kind === 'dynamic-import') return modules.includes(resolve(id)) ? joined : undefined;
        if (importer.endsWith(copy)) return isShared(id) ? id : id + copy;
      },
    },
    async load(id) {
      // A kernel is no file, but what another plugin makes.
      if (id.startsWith('\0') && id.endsWith(copy)) return (await this.load({ id: id.slice(0, -copy.length) })).code;
      if (id === joined) return modules.map((file) => `export * from ${JSON.stringify(file + copy)};`).join('\n');
    },
  };
}
