// Builds the package into `dist`, or into the folder given on the command line.
import { execFile } from 'node:child_process';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { noticesFor } from './notices.js';
import { trimTypes } from './trim-types.js';
import { oneChunk } from './vite-one-chunk.js';
import { bundleWorker } from './vite-worker-source.js';

const root = join(import.meta.dirname, '..');
const outDir = resolve(process.argv[2] ?? join(root, 'dist'));
const source = (path) => join(root, 'src', path);

const isOneOf = (paths) => (id) => paths.some((path) => resolve(id) === source(`${path}.ts`));
const within = (folder, names) => names.map((name) => `${folder}/${name}`);

/** What both the entries and lazy code use. With this apart, an app's bundler can join the view and the player. */
const BASE = [
  ...within('base', ['abort', 'dom', 'image-error', 'load-code', 'same-value']),
  ...within('sources/parts', ['plugins', 'request-image']),
  'worker/client/settings',
];

/** What loads beside a file's download. As one chunk, it comes in one round of requests. */
const FIRST_ROUND = ['player/playback-code.ts', 'sources/file/open-file.ts'];

/** What every format but GIF starts with. */
const OTHER_FORMATS = ['sources/file/open-still.ts', 'worker/client/other-workers.ts'];

/** Small modules that much lazy code needs. Left alone they make many chunks, each with a request and poor compression. */
const COMMON = [
  ...within('base', ['concat-bytes', 'limits', 'next-task', 'wasm']),
  ...within('codec/decode', ['decoder-wasm', 'detect-format', 'read-head', 'stream-chunks']),
  ...within('worker', ['client/start-worker', 'client/watchdog', 'messages/wire-error']),
];

const isLazyReact = isOneOf([
  'react/hover/watch-hover',
  ...within('react/src-set', ['follow-screen', 'sizes', 'src-set']),
]);
/** Only components and hooks are behind the directive, so a Server Component can call `spriteSheet`. */
const isReact = (id) => resolve(id).startsWith(source('react')) && !isLazyReact(id);

/** Resolves to the ids of the bundled modules. */
async function buildEntries() {
  const [{ output }] = await build({
    root,
    logLevel: 'warn',
    mode: 'production',
    plugins: [
      oneChunk('playback', FIRST_ROUND.map(source), isOneOf(BASE)),
      oneChunk('flash-guard', [source('player/flash/flash-guard.ts')], isOneOf(BASE)),
      oneChunk('poster', [source('player/display/poster.ts')], isOneOf(BASE)),
      oneChunk('open-still', OTHER_FORMATS.map(source), isOneOf(BASE)),
    ],
    build: {
      outDir,
      emptyOutDir: false,
      target: 'es2022',
      lib: {
        formats: ['es'],
        entry: {
          index: source('index.ts'),
          player: source('player/index.ts'),
          codec: source('codec/index.ts'),
          edit: source('edit/index.ts'),
          video: source('video/index.ts'),
        },
      },
      rolldownOptions: {
        external: /^(react|mediabunny)($|\/)/,
        checks: { bundlerTimings: false },
        preserveEntrySignatures: 'allow-extension',
        output: {
          chunkFileNames: ({ name }) => `chunks/${name.replace(/^_|\.(ts|wasm)\.\w+$/g, '')}-[hash].js`,
          codeSplitting: {
            includeDependenciesRecursively: false,
            groups: [
              { name: 'react', test: isReact },
              { name: 'base', test: isOneOf(BASE) },
              { name: 'common', test: isOneOf(COMMON) },
              { name: 'still-image', test: isOneOf(['sources/parts/still-image']) },
              // Apart from `configure` and the sprite functions, which would bring their imports along even if unused.
              { name: 'engine', test: isOneOf(['player/create-player']), includeDependenciesRecursively: true },
            ],
          },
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
  const file = source('react/controls/styles.css');
  const [head, ...parts] = (await readFile(file, 'utf8')).split(/^@import '(.+)';\s*/m).filter(Boolean);
  const texts = await Promise.all(parts.map((part) => readFile(join(dirname(file), part), 'utf8')));
  await writeFile(join(outDir, 'styles.css'), head + texts.join('\n'));
}

// Under a test runner, this would otherwise select React's development JSX.
process.env.NODE_ENV = 'production';
await rm(outDir, { recursive: true, force: true });
await Promise.all([buildTypes(), buildCode()]);
await buildStyles();
