import { STANDARD_STREAM } from '../host.ts';
import { badCommand, badFile, type Failure } from './failure.ts';

const VIDEO_NAME = /\.(mp4|m4v|mov|webm|mkv|avi|wmv|flv|mpe?g|ogv|m2?ts|3gp)$/i;

/** A wider video is shrunk on its way in, unless the user gives a size. */
const USUAL_WIDTH = 480;

/** Sites often serve a video under a GIF's name. Each is matched against the first bytes, one character a byte. */
const SIGNATURES = [
  /^.{4}ftyp(?!he[iv]|m[is]f1)/s, // MP4 and QuickTime, whose container HEIC images share
  /^.E\xdf\xa3/s, // WebM and Matroska
  /^RIFF.{4}AVI /s,
];

export const isVideoName = (path: string): boolean => VIDEO_NAME.test(path);

/** For a file that is no image. */
export function isVideo(path: string, bytes: Buffer): boolean {
  const head = bytes.toString('latin1', 0, 12);
  return isVideoName(path) || SIGNATURES.some((signature) => signature.test(head));
}

/** The advice repeats the user's command, with standard input in the video's place. */
export function videoAsInput(name: string, path: string, args: string[]): Failure {
  const setsSize = args.some((arg) => /^--(width|height|crop)\b/.test(arg));
  const scale = setsSize ? '' : `,scale='min(${USUAL_WIDTH},iw)':-1`;
  const decode = `ffmpeg -v error -i ${asWord(path)} -vf "fps=15${scale}" -plays 0 -f apng -`;
  const command = commandOf(args.map((arg) => (arg === path ? STANDARD_STREAM : arg)));
  return badFile(name, `This is a video. Let ffmpeg read it: ${decode} | ${command}`);
}

/** The advice repeats the user's command, with an APNG in the video's place, since ffmpeg needs a file to seek in. */
export function videoAsOutput(output: string, args: string[]): Failure {
  const between = `${output}.png`;
  const command = commandOf(args.map((arg) => (arg.endsWith(output) ? `${arg}.png` : arg)));
  // Most players need 4:2:0, which needs even sides.
  const filters = 'fps=50,pad=ceil(iw/2)*2:ceil(ih/2)*2';
  const encode = `ffmpeg -v error -i ${asWord(between)} -vf "${filters}" -pix_fmt yuv420p ${asWord(output)}`;
  return badCommand(
    `${output} would be a video. Make ${between}, which you can delete later. Let ffmpeg write it: ${command} && ${encode}`,
  );
}

function commandOf(args: string[]): string {
  return `npx animated-image-kit ${args.map(quote).join(' ')}`;
}

/** A path as one word of a command. Without a folder, ffmpeg takes `-a.mp4` for an option and `a:b.mp4` for a URL. */
function asWord(path: string): string {
  const isMistakable = /^-.|^[\w+.-]{2,}:/.test(path);
  return quote(isMistakable ? `./${path}` : path);
}

/** Double quotes work on Windows too, so they serve unless a POSIX shell would act on something inside them. */
function quote(word: string): string {
  if (/^[\w./-]+$/.test(word)) return word;
  const needsSingleQuotes = /["$`!]|\\\\|\\$/.test(word);
  return needsSingleQuotes ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}
