import { build } from 'esbuild';
import { writeFiles } from './app.ts';
import { tool } from './run.ts';

/** Bundles the React app with esbuild, into its `dist`. Resolves to the warnings. */
export async function bundleWithEsbuild(app, { format = 'esm', mode = 'production' } = {}) {
  const { warnings } = await build({
    absWorkingDir: app,
    entryPoints: ['main.js'],
    outdir: 'dist',
    bundle: true,
    format,
    splitting: format === 'esm',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    logLevel: 'silent',
  });
  const script = `<script ${format === 'esm' ? 'type="module"' : 'defer'} src="/dist/main.js"></script>`;
  await writeFiles(app, { 'index.html': `<!doctype html><link rel="stylesheet" href="/dist/main.css">${script}` });
  return warnings;
}

/** Builds an app with Vite, into its `dist`. Resolves to the warnings. */
export const bundleWithVite = (app) => tool(app, 'vite', 'build', '--logLevel', 'warn');
