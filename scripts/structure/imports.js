// Reads which file imports which. Paths are relative to the root folder, with forward slashes.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

/** Maps each source file to the files that it imports. */
export function readImportGraph(root) {
  const names = readdirSync(root, { recursive: true }).map((name) => name.replaceAll('\\', '/'));
  const files = new Set(names.filter((name) => /\.tsx?$/.test(name)));
  const targetsOf = (file) => importsOf(file, readFileSync(join(root, file), 'utf8'), files).map(({ to }) => to);
  return new Map([...files].map((file) => [file, targetsOf(file)]));
}

/** A file's relative imports as `{ to, start, end }`: those of types, re-exports and `import()` too. */
export function importsOf(file, text, files) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const imports = [];
  const visit = (node) => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.')) {
      imports.push({ to: resolve(file, specifier.text, files), start: specifier.getStart(source), end: specifier.end });
    }
    node.forEachChild(visit);
  };
  visit(source);
  return imports;
}

function specifierOf(node) {
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return node.moduleSpecifier;
}

function resolve(file, specifier, files) {
  const path = posix.join(posix.dirname(file), specifier.replace(/\?.*/, ''));
  const stem = path.replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`, posix.join(stem, 'index.ts')].find((name) => files.has(name)) ?? path;
}
