import { badCommand, badFile, type Failure } from './failure.ts';

const VIDEO_NAME = /\.(mp4|m4v|mov|webm|mkv|avi|wmv|flv|mpe?g|ogv|m2?ts|3gp)$/i;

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

export function videoAsInput(name: string, path: string): Failure {
  // Every build of ffmpeg writes GIF. Its APNG has no frame count when it is piped, and is then read as a still.
  const filters = "fps=15,scale='min(480,iw)':-1,split[a][b];[a]palettegen[p];[b][p]paletteuse";
  const decode = `ffmpeg -v error -i ${asWord(path)} -vf "${filters}" -f gif -`;
  return badFile(name, `This is a video. Let ffmpeg read it: ${decode} | npx animated-image-kit - -o out.gif`);
}

export function videoAsOutput(inputs: string[], output: string): Failure {
  // ffmpeg seeks in an animation, so it needs a file. Most players need 4:2:0, which needs even sides.
  const between = asWord(`${output}.png`);
  const decode = `npx animated-image-kit ${inputs.map(asWord).join(' ')} -o ${between}`;
  const filters = 'fps=50,pad=ceil(iw/2)*2:ceil(ih/2)*2';
  const encode = `ffmpeg -v error -i ${between} -vf "${filters}" -pix_fmt yuv420p ${asWord(output)}`;
  return badCommand(`${output} would be a video. Let ffmpeg write it: ${decode} && ${encode}`);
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
