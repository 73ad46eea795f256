import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const read = (path) => readFileSync(join(root, path), 'utf8').trim();

const PERMISSIVE = ['MIT', 'ISC', '0BSD', 'BSD-2-Clause', 'BSD-3-Clause', 'Apache-2.0', 'Zlib'];

const EMSCRIPTEN = {
  Emscripten: ['scripts/licenses/emscripten.txt'],
  'musl, the C library of Emscripten': ['scripts/licenses/musl.txt'],
};

/** For each package that may be bundled: the works in it, its WebAssembly included, and their licence files. */
const WORKS = {
  '@cornerstonejs/codec-openjpeg': {
    '@cornerstonejs/codec-openjpeg': ['scripts/licenses/codec-openjpeg.txt'],
    OpenJPEG: ['scripts/licenses/openjpeg.txt'],
    ...EMSCRIPTEN,
  },
  '@jsquash/jpeg': {
    '@jsquash/jpeg': ['node_modules/@jsquash/jpeg/LICENSE'],
    'MozJPEG. This software is based in part on the work of the Independent JPEG Group.': [
      'node_modules/@jsquash/jpeg/codec/LICENSE.codec.md',
    ],
    ...EMSCRIPTEN,
  },
  '@jsquash/webp': {
    '@jsquash/webp': ['node_modules/@jsquash/webp/LICENSE'],
    libwebp: ['node_modules/@jsquash/webp/codec/LICENSE.codec.md', 'scripts/licenses/libwebp-patents.txt'],
    ...EMSCRIPTEN,
  },
  assemblyscript: {
    "AssemblyScript's standard library": ['node_modules/assemblyscript/NOTICE', 'node_modules/assemblyscript/LICENSE'],
  },
  fflate: { fflate: ['node_modules/fflate/LICENSE'] },
  rolldown: { "Rolldown's module helpers": ['node_modules/rolldown/LICENSE'] },
};

/** These tools put code of their own into what they make. */
const COMPILERS = ['assemblyscript', 'rolldown'];

/** The licence notices for a bundle of these modules. Throws for a package that may not be shipped. */
export function noticesFor(moduleIds) {
  const bundled = moduleIds.flatMap(
    (id) => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const names = [...new Set([...bundled, ...COMPILERS])].sort();
  const works = Object.assign({}, ...names.map(worksIn));
  const sections = Object.entries(works).map(([title, files]) => [title, ...files.map(read)].join('\n\n'));
  const introduction =
    'animated-image-kit contains these works of others, compiled and minified, under their licences.';
  return `${[introduction, ...sections].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}

function worksIn(name) {
  const { license } = JSON.parse(read(`node_modules/${name}/package.json`));
  if (!PERMISSIVE.includes(license)) {
    throw new Error(`${name} is bundled, but its licence (${license}) is not known to be permissive. Do without it.`);
  }
  if (!WORKS[name]) throw new Error(`${name} is bundled, but has no licence notice. Add it to scripts/notices.js.`);
  return WORKS[name];
}
