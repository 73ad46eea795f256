import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';

const QUERY = '?wasm';
// A virtual id keeps Vite's own handling of `.wasm` and `.ts` files away.
const PREFIX = '\0wasm:';
const SUFFIX = '.base64.js';
const CACHE = join(import.meta.dirname, '../node_modules/.cache/kernels');
const FLAGS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];

/**
 * Turns `x.wasm?wasm`, and AssemblyScript imported as `x.ts?wasm`, into a module that exports base64.
 * Unlike a `.wasm` asset, that works under every bundler with no configuration.
 */
export function wasm() {
  return {
    name: 'wasm-as-base64',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!source.endsWith(QUERY)) return;
      const path = source.slice(0, -QUERY.length);
      return PREFIX + (path.startsWith('.') ? join(dirname(importer), path) : path) + SUFFIX;
    },
    async load(id) {
      if (!id.startsWith(PREFIX)) return;
      // A package's file is named without `node_modules`, or Vitest would leave the import to Node.
      const file = resolve(import.meta.dirname, '../node_modules', id.slice(PREFIX.length, -SUFFIX.length));
      const bytes = file.endsWith('.wasm') ? await readFile(file) : await compileCached(file);
      return `export default '${bytes.toString('base64')}';`;
    },
    transform(code, id) {
      // Emscripten glue points at its own `.wasm`, which Vite would inline a second time.
      if (!id.includes('node_modules') || !code.includes('.wasm')) return;
      const portable = code
        .replace(/new URL\((["'][\w.-]+\.wasm["']),\s*import\.meta\.url\)\.href/g, '$1')
        // OpenJPEG's would also read that file in Node, by means that an ES module lacks.
        .replace('var fs=require("fs");var nodePath=require("path");scriptDirectory=__dirname+"/";', '');
      return { code: portable, map: null };
    },
  };
}

async function compileCached(file) {
  const hash = createHash('sha256').update(file + FLAGS.join());
  for (const name of await readdir(dirname(file))) hash.update(await readFile(join(dirname(file), name)));
  const cached = join(CACHE, `${hash.digest('hex')}.wasm`);
  try {
    return await readFile(cached);
  } catch {
    const bytes = await compile(file);
    const draft = `${cached}.${crypto.randomUUID()}`;
    await mkdir(CACHE, { recursive: true });
    await writeFile(draft, bytes);
    await rename(draft, cached);
    return bytes;
  }
}

async function compile(file) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main([relative('.', file), '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${file} does not compile:\n${stderr}`);
  return Buffer.from(binary);
}
