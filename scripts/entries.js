import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const { name, exports } = JSON.parse(readFileSync(join(import.meta.dirname, '../package.json'), 'utf8'));

/** The declaration file of each entry in a build, by the name that users import. */
export function entryTypes(dist) {
  const typed = Object.entries(exports).filter(([, target]) => target.types);
  return new Map(typed.map(([path, { types }]) => [name + path.slice(1), join(dist, relative('dist', types))]));
}
