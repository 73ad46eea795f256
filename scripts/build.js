// Builds the package into `dist`, or into the folder given on the command line.
import { execFile } from 'node:child_process';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { buildCommand } from './build-command.js';
import { chunkGroups, ENTRY_FILES } from './chunk-groups.js';
import { elementManifest } from './element-manifest.js';
import { noticesFor } from './notices.js';
import { trimTypes } from './trim-types.js';
import { bundleWorker } from './vite-worker-source.js';

const root = join(import.meta.dirname, '..');
const outDir = resolve(process.argv[2] ?? join(root, 'dist'));
const source = (path) => join(root, 'src', path);

/** Resolves to the ids of the bundled modules. */
async function buildEntries() {
  const [{ output }] = await build({
    root,
    logLevel: 'warn',
    mode: 'production',
    build: {
      outDir,
      emptyOutDir: false,
      target: 'es2022',
      lib: { formats: ['es'], entry: ENTRY_FILES },
      rolldownOptions: {
        external: /^(react|mediabunny)($|\/)/,
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'allow-extension',
        output: {
          chunkFileNames: ({ name }) => `chunks/${name.replace(/^_|\.(ts|wasm)\.\w+$/g, '')}-[hash].js`,
          codeSplitting: { includeDependenciesRecursively: false, groups: chunkGroups() },
          postBanner: ({ name }) => (name === 'react' ? "'use client';" : ''),
          // Minified for pages without a bundler, but with the annotations that let a bundler shake it.
          minify: true,
          comments: { annotation: true, legal: false, jsdoc: false },
        },
      },
    },
  });
  return output.flatMap((chunk) => chunk.moduleIds ?? []);
}

async function buildCode() {
  const moduleIds = await buildEntries();
  const worker = await bundleWorker(source('worker/index.ts'));
  await writeFile(join(outDir, 'worker.js'), worker.code);
  await writeFile(join(outDir, 'custom-elements.json'), JSON.stringify(elementManifest(), null, 2));
  await writeFile(join(outDir, 'THIRD-PARTY-NOTICES.txt'), noticesFor([...moduleIds, ...worker.moduleIds]));
}

async function buildTypes() {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  try {
    await promisify(execFile)(process.execPath, [tsc, '--project', root, '--outDir', join(outDir, 'types')]);
  } catch (error) {
    console.error(error.stdout);
    process.exitCode = 1;
  }
  await trimTypes(outDir);
}

/** Joins the parts into one file, as they are written: a minifier would rewrite what is there for older browsers. */
async function buildStyles() {
  const file = source('controls/styles.css');
  const [head, ...parts] = (await readFile(file, 'utf8')).split(/^@import '(.+)';\s*/m).filter(Boolean);
  const texts = await Promise.all(parts.map((part) => readFile(join(dirname(file), part), 'utf8')));
  await writeFile(join(outDir, 'styles.css'), head + texts.join('\n'));
}

// Under a test runner, this would otherwise select React's development JSX.
process.env.NODE_ENV = 'production';
await rm(outDir, { recursive: true, force: true });
await Promise.all([buildTypes(), buildCode(), buildCommand(outDir)]);
await buildStyles();
