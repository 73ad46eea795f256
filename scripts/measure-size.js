import { build } from 'esbuild';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Bundles an app that imports `AnimatedImageView`, React aside. Gives its chunks by name, and those loaded up front. */
export async function bundleView(dist, body = 'globalThis.View = AnimatedImageView;') {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: `import { AnimatedImageView } from ${JSON.stringify(join(dist, 'index.js'))};\n${body}`,
      resolveDir: dist,
    },
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    external: ['react', 'react-dom'],
    outdir: '/',
    write: false,
    metafile: true,
  });
  const imports = new Map(Object.entries(metafile.outputs).map(([path, output]) => [basename(path), output.imports]));
  const upFront = new Set(['stdin.js']);
  for (const name of upFront) {
    for (const { path, kind, external } of imports.get(name)) {
      if (kind === 'import-statement' && !external) upFront.add(basename(path));
    }
  }
  return { chunks: new Map(outputFiles.map(({ path, contents }) => [basename(path), contents])), upFront };
}

export const gzippedSize = (chunks, names) =>
  [...names].reduce((sum, name) => sum + gzipSync(chunks.get(name)).length, 0);
