import { getSystemErrorMap } from 'node:util';
import { badFile, Failure } from './failure.ts';

/** The library's advice is for programmers. Each of these is followed by what a user of the command can do. */
const REWORDINGS: [advice: RegExp, replacement: string][] = [
  [/targetBytes of (\d+)\..*/, '--max-size of $1. Use a smaller --width, a shorter --trim or a larger --max-size.'],
  [/, or raise limits\..*/, '.'],
  [/Use loopCount 0/, 'Use --loop 0'],
  [/Repeat the frame\./, 'Use a higher --speed or --fps.'],
  [/\btargetBytes\b/, '--max-size'],
  [/^AVIF is read by.*/, 'AVIF can be read only in a browser. Convert it to GIF, PNG or WebP.'],
  [/Use a shorter part of the animation.*/, 'Use a shorter --trim, and leave out any --lossless.'],
  [/Give one frame, or/, 'Number the frames with %03d in the name, use --sheet, or'],
  [/Resize (it first|the frames|the picture)\./, 'Resize it with --width and --height.'],
  [/ Check that the URL or file is the image itself\./, ''],
  [/Show it with <img>, or convert/, 'Convert'],
];

/** Any error as one for the user. The library refuses a value with a `RangeError`, and all values come from options. */
export function explain(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(error instanceof RangeError ? 2 : 1, causeOf(error));
}

/** Lays an error at a file's door, unless it has been explained already. */
export function blame(name: string, error: unknown): Failure {
  return error instanceof Failure ? error : badFile(name, causeOf(error));
}

function causeOf(error: unknown): string {
  const { message = String(error), cause } = Object(error) as Partial<Error>;
  const reworded = REWORDINGS.reduce((text, [advice, replacement]) => text.replace(advice, replacement), message);
  return systemCauseOf(error) ?? systemCauseOf(cause) ?? reworded;
}

/** Node's own message also has a code, a system call and the name of a temporary file. */
function systemCauseOf(error: unknown): string | undefined {
  const { errno } = Object(error) as NodeJS.ErrnoException;
  const text = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return text && `${text[0].toUpperCase()}${text.slice(1)}.`;
}
