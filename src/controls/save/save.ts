import { forControls } from '../../player/for-controls.ts';
import type { Player } from '../../player/types.ts';
import type { VideoSource } from '../../sources/animation/source-types.ts';
import type { Source } from '../../sources/source.ts';
import { urlOf } from '../../sources/url-of.ts';

/** Safari reads the Blob only once the user has agreed to the download. */
const URL_LIFETIME = 60_000;

/** The endings that are not the name of a format, or of a video's media type. */
const ENDINGS = /* @__PURE__ */ new Map([
  ['jpeg', 'jpg'],
  ['quicktime', 'mov'],
  ['x-matroska', 'mkv'],
]);

/** The file of a player whose source is a video. */
export function videoOf(player: Player): Source | undefined {
  const source = forControls(player).source as VideoSource | null | undefined;
  return source?.kind === 'video' ? source.src : undefined;
}

/** The last part of a URL's path, or a File's name. Bytes, and blob: and data: URLs, have none. */
function nameOf(source: Source | null | undefined): string | undefined {
  if (source instanceof File) return source.name;
  const url = urlOf(source);
  if (!url || /^(blob|data):/i.test(url)) return;
  const [path] = url.split(/[?#]/);
  const name = path.slice(path.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The source's name without its ending, which need not be that of the format that came. */
function stemOf(player: Player, unnamed: string): string {
  const name = nameOf(videoOf(player) ?? forControls(player).source);
  return name?.replace(/\.\w+$/, '') || unnamed;
}

function download(document: Document, blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
}

/** Saves the file as it was downloaded, once it is whole. */
export async function saveFile(player: Player, document: Document, unnamed: string): Promise<void> {
  const { format } = player.getState();
  const stem = stemOf(player, unnamed);
  const file = await player.file();
  const kind = format ?? file.type.replace('video/', '');
  download(document, file, `${stem}.${ENDINGS.get(kind) ?? kind}`);
}

/** Saves the frame on screen as a PNG at full size, numbered from 1. */
export async function saveFrame(player: Player, document: Document, unnamed: string): Promise<void> {
  const name = `${stemOf(player, unnamed)}-${player.getState().frame + 1}.png`;
  download(document, await player.snapshot(), name);
}
