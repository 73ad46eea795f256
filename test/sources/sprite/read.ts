// Reads an atlas as far as can be done without its images.
import { resolveLimits } from '../../../src/base/limits.ts';
import { atlasLayout } from '../../../src/sources/sprite/atlas-layout.ts';
import { readAtlasData, readAtlasFile } from '../../../src/sources/sprite/read-atlas.ts';

/** Takes parsed JSON, bytes or text, or `{ multipack }` with a list of those. Every sheet is taken to be 16×8. */
export async function read(atlas, givenLimits) {
  const limits = resolveLimits(givenLimits);
  const readFile = (file) =>
    typeof file === 'string' || file instanceof Uint8Array
      ? readAtlasFile(Buffer.from(file).toString(), Buffer.from(file), limits)
      : readAtlasData(file, limits);
  const files = await Promise.all((atlas?.multipack ?? [atlas]).map(readFile));
  const images = files.flatMap((file) => file.images);
  const sheets = images.map(() => ({ width: 16, height: 8 }));
  return { ...atlasLayout(files, sheets, limits), images };
}

export const namesOf = async (atlas) => (await read(atlas)).cells.map((cell) => cell.name);

/** Each tag's name, with the names of its frames. */
export async function tagsOf(atlas) {
  const { cells, tags } = await read(atlas);
  return Object.fromEntries(tags.map(({ name, frames }) => [name, frames.map((frame) => cells[frame].name)]));
}
