import { dirname, join } from 'node:path';
import { build } from 'vite';
import { wasm } from './vite-wasm.js';

const QUERY = '?worker-source';
const PREFIX = '\0worker-source:';
const SUFFIX = '.text.js';

/** Turns `entry.ts?worker-source` into a module that exports the bundled worker as text, to be started from a Blob. */
export function workerSource() {
  return {
    name: 'worker-source',
    enforce: 'pre',
    resolveId(source, importer) {
      if (source.endsWith(QUERY)) return PREFIX + join(dirname(importer), source.slice(0, -QUERY.length)) + SUFFIX;
    },
    async load(id) {
      if (!id.startsWith(PREFIX)) return;
      const { code, moduleIds } = await bundleWorker(id.slice(PREFIX.length, -SUFFIX.length));
      for (const file of moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}

/** Bundles an entry into one classic script that imports nothing. */
export async function bundleWorker(entry) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    plugins: [wasm()],
    build: {
      write: false,
      target: 'es2022',
      modulePreload: false,
      rolldownOptions: { input: entry, output: { format: 'iife' } },
    },
  });
  return output[0];
}
