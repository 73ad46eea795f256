import { absoluteUrl } from '../fetching/absolute-url.ts';

/** A drive letter, a network share or a file URL: a place on the artist's machine. */
const LOCAL_PATH = /^([a-z]:[\\/]|\\\\|file:)/i;

/** Where a file that an atlas names may be, the likeliest first: at its path, or beside the atlas. */
export function candidateUrls(path: string, base: string | undefined): string[] {
  const trimmed = path.trim();
  if (/^(https?|blob|data):/i.test(trimmed)) return [absoluteUrl(trimmed, base)];
  // In a file's name, "#" does not start a fragment.
  const slashed = trimmed.replaceAll('\\', '/').replaceAll('#', '%23');
  const name = `./${slashed.slice(slashed.lastIndexOf('/') + 1)}`;
  const urls = (LOCAL_PATH.test(trimmed) ? [name] : [slashed, name]).flatMap((relative) => {
    try {
      return new URL(relative, base).href;
    } catch {
      return [];
    }
  });
  return [...new Set(urls)];
}

/** The image with the atlas's own name: "hero.png" for "hero.json". */
export function sameNameUrl(atlasUrl: string, namedImage = ''): string {
  const extension = /\.\w+$/.exec(namedImage.trim())?.[0] ?? '.png';
  return atlasUrl.replace(/(\.\w+)?([?#].*)?$/, extension);
}
