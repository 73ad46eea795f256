// Makes the files that record a release: every declaration in one, what each entry exports in one each, and a manifest.
import { join } from 'node:path';
import ts from 'typescript';
import { loadDeclarations } from './declarations.js';
import { documentedHooks } from './style-hooks.js';

export const MANIFEST = 'release.json';
export const HOOKS_PAGE = 'docs/controls.md';

const fileOf = (entry) => `${entry.split('/')[1] ?? 'index'}.d.ts`;

/** The declaration file of each entry in a snapshot, by the name that users import. */
export const snapshotTypes = (folder, { types }) =>
  new Map(Object.entries(types).map(([entry, file]) => [entry, join(folder, file)]));

/** Maps file names to their text. `entries` maps names to built declaration files; `exports` is that of package.json. */
export function createSnapshot({ entries, exports, hooksPage }) {
  const { exportsOf } = loadDeclarations([...entries.values()]);
  const files = {};
  const symbols = new Set();
  for (const [entry, file] of entries) {
    const [values, types] = [[], []];
    for (const [name, { symbol, value }] of exportsOf(file)) {
      symbols.add(symbol);
      (value ? values : types).push(symbol.name === name ? name : `${symbol.name} as ${name}`);
    }
    const line = (start, names) => (names.length > 0 ? `${start} { ${names.sort()} } from './declarations.js';\n` : '');
    files[fileOf(entry)] = line('export', values) + line('export type', types) || 'export {};';
  }
  const nodes = [...symbols]
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .flatMap((symbol) => symbol.declarations);
  const body = nodes.map(print).join('\n');
  files['declarations.d.ts'] = `${packageImports(nodes, body)}\n\n${body}`;
  const types = Object.fromEntries([...entries.keys()].map((entry) => [entry, fileOf(entry)]));
  files[MANIFEST] = JSON.stringify(
    { exports: Object.keys(exports), types, hooks: documentedHooks(hooksPage) },
    null,
    2,
  );
  return files;
}

function print(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const text = ts
    .createPrinter({ removeComments: true })
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/^(export )?/, 'export ').replace(/import\(["']\.[^"']*["']\)\./g, '');
}

/** Imports the names from other packages that `body` uses. */
function packageImports(nodes, body) {
  const lines = nodes
    .flatMap((node) => node.getSourceFile().statements.filter(ts.isImportDeclaration))
    .filter(({ moduleSpecifier }) => !moduleSpecifier.text.startsWith('.'))
    .flatMap(({ importClause, moduleSpecifier }) =>
      (importClause?.namedBindings?.elements ?? [])
        .filter(({ name }) => new RegExp(`\\b${name.text}\\b`).test(body))
        .map((element) => `import type { ${element.getText().replace(/^type /, '')} } from '${moduleSpecifier.text}';`),
    );
  return [...new Set(lines)].sort().join('\n');
}
