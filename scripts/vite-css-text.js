import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { normalizePath } from 'vite';

const SOURCE = normalizePath(join(import.meta.dirname, '../src'));

/** Takes comments and spaces out of our `file.css?raw`. A minifier would also rewrite what is there for older browsers. */
export function cssText() {
  return {
    name: 'css-text',
    enforce: 'pre',
    async load(id) {
      if (!id.startsWith(SOURCE) || !id.endsWith('.css?raw')) return;
      const file = id.replace('?raw', '');
      this.addWatchFile(file);
      const css = (await readFile(file, 'utf8'))
        .replace(/\/\*[^]*?\*\//g, '')
        .replace(/\s+/g, ' ')
        .replace(/ ?([{};,>]) ?|(:) /g, '$1$2')
        .replaceAll(';}', '}');
      return `export default ${JSON.stringify(css.trim())};`;
    },
  };
}
