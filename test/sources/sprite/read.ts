// Reads an atlas as far as can be done without its images.
import { resolveLimits } from '../../../src/base/limits.ts';
import { atlasLayout } from '../../../src/sources/sprite/atlas-layout.ts';
import { readAtlas } from '../../../src/sources/sprite/read-atlas.ts';

/** Takes parsed JSON, bytes or text. Every sheet is taken to be 16×8. */
export async function read(atlas, givenLimits) {
  const limits = resolveLimits(givenLimits);
  const file = await readAtlas(typeof atlas === 'string' ? new TextEncoder().encode(atlas) : atlas, limits);
  const sheets = file.images.map(() => ({ width: 16, height: 8 }));
  return { ...atlasLayout([file], sheets, limits), images: file.images };
}

export const namesOf = async (atlas) => (await read(atlas)).cells.map((cell) => cell.name);

/** Each tag's name, with the names of its frames. */
export async function tagsOf(atlas) {
  const { cells, tags } = await read(atlas);
  return Object.fromEntries(tags.map(({ name, frames }) => [name, frames.map((frame) => cells[frame].name)]));
}
