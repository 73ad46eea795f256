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
      if (!id.startsWith(PREFIX) || !id.endsWith(SUFFIX)) return;
      // A package's file is named without `node_modules`, or Vitest would leave the import to Node.
      const file = resolve(import.meta.dirname, '../node_modules', id.slice(PREFIX.length, -SUFFIX.length));
      const bytes = file.endsWith('.wasm') ? await readFile(file) : await compileOnce(file);
      return `export default '${bytes.toString('base64')}';`;
    },
    // Emscripten's glue has ways to find its `.wasm`, but we always hand it the compiled module. Each does harm: Vite
    // would inline the file again, an ES module has no `__dirname`, and webpack breaks on setting `import.meta.url`.
    // It also copies a picture in byte by byte, which costs a tenth as much as encoding it.
    transform: {
      filter: { id: /node_modules/, code: 'ENVIRONMENT_IS_NODE' },
      handler: (code) => ({
        map: null,
        code: code
          .replace(/new URL\((["'][\w.-]+\.wasm["']),\s*import\.meta\.url\)\.href/g, '$1')
          .replace(/(?<=ENVIRONMENT_IS_NODE=)[^;]+|(?<=if\()ENVIRONMENT_IS_NODE(?=\))/g, 'false')
          .replace('var fs=require("fs");var nodePath=require("path");', '')
          .replace('for(var i=0;i<length;++i){HEAPU8[ptr+i]=value[i]}', 'HEAPU8.set(value,ptr)')
          .replace(/import\.meta\.url(="[^"]*")?/g, '""'),
      }),
    },
  };
}

/** Compiles in progress. Several workers ask for one kernel at the same time. */
const compiling = new Map();

function compileOnce(file) {
  if (!compiling.has(file))
    compiling.set(
      file,
      compileCached(file).finally(() => compiling.delete(file)),
    );
  return compiling.get(file);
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
