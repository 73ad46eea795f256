import { lstatSync, statSync, type Stats } from 'node:fs';
import { blame } from '../errors/explain.ts';
import { badCommand } from '../errors/failure.ts';

/** Throws unless a file may be written at each path. */
export function checkPaths(paths: string[], mayReplace: boolean): void {
  for (const path of paths) {
    const stats = whatIsAt(path);
    if (!stats) continue;
    if (!stats.isFile()) throw badCommand(`${path} is not a plain file. Give -o a file's name, or - for a pipe.`);
    if (!mayReplace) throw badCommand(`${path} exists. Add --force to replace it.`);
  }
}

/** What a link leads to, or the link itself if that is nothing. */
function whatIsAt(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false }) ?? lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw blame(path, error);
  }
}
