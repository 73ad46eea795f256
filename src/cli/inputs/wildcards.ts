import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { badFile } from '../errors/failure.ts';

/** The files that a path stands for. The shells of Windows leave `*` and `?` to the program. */
export function expandWildcards(path: string): string[] {
  if (!/[*?]/.test(basename(path)) || existsSync(path)) return [path];
  const folder = dirname(path);
  const pattern = toPattern(basename(path));
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const matches = names.filter((name) => pattern.test(name) && !name.startsWith('.'));
  if (matches.length === 0) throw badFile(path, 'No file matches.');
  return matches.map((name) => join(folder, name));
}

function toPattern(name: string): RegExp {
  const escaped = name.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  return new RegExp(`^${escaped.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'su');
}
