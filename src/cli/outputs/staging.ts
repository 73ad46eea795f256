import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { blame } from '../errors/explain.ts';

interface StagedFile {
  path: string;
  /** Where `path` leads, through any links. */
  place: string;
  temporary: string;
  isNew: boolean;
}

/**
 * Files that wait under temporary names beside their places, until all can appear together.
 * Each method is synchronous, so the handler of a signal never finds one half done.
 */
export class Staging {
  #files: StagedFile[] = [];
  /** Those that were made for the files, outermost first. */
  #folders: string[] = [];
  #moved = 0;
  readonly #prefix = `.animated-image-kit-${process.pid}-${Date.now().toString(36)}`;

  add(path: string, data: Uint8Array): void {
    try {
      const old = statSync(path, { throwIfNoEntry: false });
      const place = old ? realpathSync(path) : resolve(path);
      const temporary = join(dirname(place), `${this.#prefix}-${this.#files.length}.tmp`);
      this.#makeFolder(dirname(place));
      this.#files.push({ path, place, temporary, isNew: !old });
      // A file that is replaced keeps its permissions, even those that the umask takes from a new one.
      writeFileSync(temporary, data, { flag: 'wx', mode: old?.mode });
      if (old) chmodSync(temporary, old.mode);
    } catch (error) {
      throw blame(path, error);
    }
  }

  /** Gives each file its name. */
  commit(): void {
    for (const { path, place, temporary } of this.#files) {
      try {
        renameSync(temporary, place);
      } catch (error) {
        throw blame(path, error);
      }
      this.#moved++;
    }
    this.#forget();
  }

  /** Removes all that has been made, unless it was committed. */
  discard(): void {
    for (const [index, { place, temporary, isNew }] of this.#files.entries()) {
      if (index >= this.#moved) tidy(() => rmSync(temporary));
      else if (isNew) tidy(() => rmSync(place));
    }
    for (const folder of this.#folders.toReversed()) tidy(() => rmdirSync(folder));
    this.#forget();
  }

  #forget(): void {
    this.#files = [];
    this.#folders = [];
  }

  #makeFolder(folder: string): void {
    const isRoot = dirname(folder) === folder;
    if (isRoot || existsSync(folder)) return;
    this.#makeFolder(dirname(folder));
    // Another run may be making the same folder.
    if (mkdirSync(folder, { recursive: true })) this.#folders.push(folder);
  }
}

function tidy(remove: () => void): void {
  try {
    remove();
  } catch {
    // A file may never have been made, and a folder may hold another program's files. The first failure is what counts.
  }
}
