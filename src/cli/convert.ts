import { ImageError } from '../codec/index.ts';
import { ignoredOptions } from './arguments/formats.ts';
import type { Options } from './arguments/options.ts';
import { editPicture } from './edits/edit-picture.ts';
import { editTime } from './edits/edit-time.ts';
import { blame } from './errors/explain.ts';
import { badCommand } from './errors/failure.ts';
import { STANDARD_STREAM, type Host } from './host.ts';
import { loadFrames, loadOverlay, type Loaded } from './inputs/load-frames.ts';
import { expandWildcards } from './inputs/wildcards.ts';
import { checkPaths } from './outputs/check-paths.ts';
import { makeFiles, type MadeFile } from './outputs/make-files.ts';
import { saveFiles } from './outputs/save-files.ts';
import { pathsOf, readTarget, type Target } from './outputs/target.ts';
import { showBytes, sum } from './terminal/amounts.ts';
import { send, tell, warn } from './terminal/print.ts';
import { Progress } from './terminal/progress.ts';

/** Reads the inputs, edits their frames and writes the result. */
export async function convert(paths: string[], options: Options, host: Host): Promise<void> {
  checkCommand(paths, options);
  const target = readTarget(options, host);
  for (const name of ignoredOptions(target.format, options)) warn(host, `--${name} does nothing in ${target.format}.`);
  if (options.lossless && options.quality !== undefined && target.format !== 'jpeg') {
    warn(host, '--quality lowers nothing beside --lossless.');
  }
  const loaded = await loadFrames(paths.flatMap(expandWildcards), host);
  const top = options.overlay ? await loadOverlay(options.overlay, host) : undefined;
  try {
    const frames = await editPicture(editTime(loaded.frames, options), options, top);
    await write({ ...loaded, frames }, target, options, host);
  } catch (error) {
    // Frames are decoded as they are needed, so damage may show only here.
    throw error instanceof ImageError ? blame(loaded.name, error) : error;
  }
}

function checkCommand(paths: string[], { json, overlay, preset }: Options): void {
  if (paths.length === 0) throw badCommand('Give an image to read, as in: in.gif -o out.webp. --help has more.');
  if (json) throw badCommand('--json is for info, as in: info in.gif --json');
  const piped = [...paths, overlay].filter((path) => path === STANDARD_STREAM);
  if (piped.length > 1) throw badCommand('Standard input holds one image. Give - once.');
  if (preset === 'telegram-sticker') {
    throw badCommand(
      "Telegram's stickers are videos, which the library can make only in a web page, not as a command.",
    );
  }
}

async function write(edited: Loaded, target: Target, options: Options, host: Host): Promise<void> {
  const { frames } = edited;
  const check = () => checkPaths(pathsOf(target, frames.length), Boolean(options.force));
  check();

  const progress = new Progress(host.stderr);
  const compromises: string[] = [];
  const files = makeFiles({
    frames,
    target,
    options,
    onProgress: progress.update,
    onCompromise: ({ message }) => compromises.push(message),
  });
  const writing = target.path === STANDARD_STREAM ? pipeFiles(files, host) : saveFiles(files, check);
  const sizes = await writing.finally(() => progress.end());

  if (sizes.length === 0) return;
  for (const warning of edited.warnings()) warn(host, warning);
  for (const message of compromises) tell(host, message);
  tell(host, summarize(edited, target, sizes));
}

/** Resolves to the sizes of the files that the reader took. */
async function pipeFiles(files: AsyncIterable<MadeFile>, host: Host): Promise<number[]> {
  const sizes: number[] = [];
  for await (const { data } of files) if (await send(host, data)) sizes.push(data.length);
  return sizes;
}

function summarize({ name, size }: Loaded, { path }: Target, sizes: number[]): string {
  const output = path === STANDARD_STREAM ? 'standard output' : path;
  const count = sizes.length > 1 ? ` in ${sizes.length} files` : '';
  return `${name} (${showBytes(size)}) -> ${output} (${showBytes(sum(sizes))}${count})`;
}
