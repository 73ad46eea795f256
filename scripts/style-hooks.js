// The CSS variables, classes and attributes that users may style the controls by.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Reads the tables of a page of the docs. Gives hooks as `--variable`, `.class` and `.class[attribute]`. */
export function documentedHooks(page) {
  const codeIn = (cell = '') => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
  return (page.match(/^\| `(--)?aik-.*/gm) ?? []).flatMap((row) => {
    const [names, , attributes] = row.split('|').slice(1).map(codeIn);
    if (names[0].startsWith('--')) return names;
    // In "`aik-scrubber-played`, `-loaded`", the second replaces the last word of the first.
    const classes = names.map((name) => (name.startsWith('-') ? names[0].replace(/-\w+$/, name) : name));
    return classes.flatMap((name) => [`.${name}`, ...attributes.map((attribute) => `.${name}[${attribute}]`)]);
  });
}

/** Lists the hooks that a build lacks. It reads text, so it cannot tell which element an attribute is on. */
export function missingHooks(hooks, dist) {
  const names = readdirSync(dist, { recursive: true });
  const read = (ending) =>
    names.flatMap((name) => (name.endsWith(ending) ? readFileSync(join(dist, name), 'utf8') : []));
  const code = read('.js').join('\n');
  const styles = read('.css')
    .join('\n')
    .replace(/\/\*[^]*?\*\//g, '');
  const variables = new Set((code + styles).match(/(?<=var\(\s*)--[\w-]+/g));
  // A selector does not count: only code that sets a class or an attribute does.
  const isSet = (name) => new RegExp(`(?<![\\w.[-])${name}(?![\\w-])`).test(code);
  return hooks.filter((hook) => !(hook.startsWith('--') ? variables.has(hook) : hook.match(/[\w-]+/g).every(isSet)));
}
