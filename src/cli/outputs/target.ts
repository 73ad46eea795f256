import { extname } from 'node:path';
import type { EncodeFormat } from '../../codec/index.ts';
import { format as formatKind } from '../arguments/formats.ts';
import type { Options } from '../arguments/options.ts';
import { badCommand } from '../errors/failure.ts';
import { isVideoName, videoAsOutput } from '../errors/video.ts';
import { STANDARD_STREAM, type Host } from '../host.ts';

/** `%03d`, or a `%d` that does not start a word, as that of "100%done.gif" does. */
const FRAME_NUMBER = /%0([1-9])d|%d(?![a-z\d])/;

/** What `--output` asks for. */
export interface Target {
  kind: 'animation' | 'numbered' | 'sheet';
  path: string;
  format: EncodeFormat;
}

export function readTarget(options: Options, host: Host): Target {
  const { output: path } = options;
  if (!path) throw badCommand('Say where to write, as in -o out.gif.');
  if (path === STANDARD_STREAM && host.stdout.isTTY) {
    throw badCommand("Standard output is a terminal. Pipe it on, or give -o a file's name.");
  }
  return { kind: kindOf(path, options), path, format: options.format ?? formatOf(path, host) };
}

function kindOf(path: string, { sheet, preset }: Options): Target['kind'] {
  const isNumbered = FRAME_NUMBER.test(path);
  if (preset && (sheet || isNumbered))
    throw badCommand('--preset makes one animation, not a sheet or numbered frames.');
  if (!sheet) return isNumbered ? 'numbered' : 'animation';
  const namesOnePicture = path !== STANDARD_STREAM && !isNumbered && atlasPath(path) !== path;
  if (!namesOnePicture)
    throw badCommand('--sheet writes a picture and its JSON. Name the picture, as in -o sheet.png.');
  return 'sheet';
}

function formatOf(path: string, host: Host): EncodeFormat {
  const format = formatKind.read(extname(path).slice(1));
  if (format) return format;
  if (isVideoName(path)) throw videoAsOutput(path, host.args);
  const problem = path === STANDARD_STREAM ? 'Standard output has no extension' : `${path} names no format to write`;
  throw badCommand(`${problem}. Add --format with ${formatKind.expected}.`);
}

/** Every file that a job will write. */
export function pathsOf({ kind, path }: Target, frameCount: number): string[] {
  if (kind === 'numbered') return Array.from({ length: frameCount }, (_, index) => framePath(path, index));
  if (kind === 'sheet') return [path, atlasPath(path)];
  return path === STANDARD_STREAM ? [] : [path];
}

export function framePath(pattern: string, index: number): string {
  return pattern.replace(FRAME_NUMBER, (_, digits = 0) => String(index).padStart(Number(digits), '0'));
}

export function atlasPath(sheet: string): string {
  return `${sheet.slice(0, sheet.length - extname(sheet).length)}.json`;
}
