import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The command imports the built entries, as any program does. So it has no say in the chunks that a page loads. */
const builtEntries = {
  name: 'built-entries',
  setup({ onResolve }) {
    onResolve({ filter: /\/(edit|codec)\/index\.ts$/ }, ({ path }) => ({
      path: `../${path.split('/').at(-2)}.js`,
      external: true,
    }));
  },
};

export async function buildCommand(outDir) {
  await build({
    absWorkingDir: root,
    entryPoints: ['src/cli/bin.ts'],
    outdir: join(outDir, 'cli'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    define: { VERSION: JSON.stringify(version) },
    plugins: [builtEntries],
  });
}
