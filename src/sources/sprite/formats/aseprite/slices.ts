import { firstAbove } from '../../../../base/first-above.ts';
import type { Pivot } from '../../../../base/pixel-types.ts';
import { isObject, objectsIn, quote, readName, readPoint, readWhole, within, type JsonObject } from '../values.ts';
import { editorFrames } from './place-tags.ts';
import type { TaggedFile } from './tags-of-files.ts';

/** A slice that has a pivot. Each of its keys holds from its frame on. */
interface Slice {
  name: string;
  keyFrames: number[];
  /** One for each key. Undefined where the key hides the slice. */
  pivots: (Pivot | undefined)[];
}

type Sprite = Pick<TaggedFile, 'cells' | 'tags'>;

/** Each slice is tried with each frame. No real sprite has this many, and a made-up one must not hold the page up. */
const MOST_SLICES = 256;

/** Gives the cells the pivots in `meta.slices`. `sprites` are the files that the sheet was made from. */
export function setPivots(listed: unknown, sprites: readonly Sprite[], warnings: string[]): void {
  const slices = readSlices(listed);
  if (slices.length === 0) return;
  if (sprites.length === 1) return setPivotsOfSprite(slices.slice(0, MOST_SLICES), sprites[0], warnings);

  // Aseprite lists slices file by file, and does not say where one file's end.
  const namesakes = slices.filter(({ name }) => name === slices[0].name);
  const oneEach = [namesakes, slices].find(({ length }) => length === sprites.length);
  if (!oneEach) {
    warnings.push(
      'The sheet holds several files, and its JSON does not tell which of them has each slice, so their pivots are not used. ' +
        'Give each file one slice named "pivot".',
    );
    return;
  }
  for (const [at, sprite] of sprites.entries()) setPivotsOfSprite([oneEach[at]], sprite, warnings);
}

/** A frame takes the pivot of the first slice that shows on it. */
function setPivotsOfSprite(slices: readonly Slice[], { cells, tags }: Sprite, warnings: string[]): void {
  let doubted: Slice | undefined;
  for (const [place, frame] of editorFrames(tags, cells).entries()) {
    const pivots = slices.map((slice) => slice.pivots[firstAbove(slice.keyFrames, frame) - 1]);
    const first = pivots.find(Boolean);
    cells[place].pivot ??= first;
    const disagree = pivots.some((pivot) => pivot && (pivot.x !== first?.x || pivot.y !== first.y));
    if (disagree) doubted ??= slices[pivots.indexOf(first)];
  }
  if (!doubted) return;
  warnings.push(
    `Several slices have a pivot, and the frames line up on that of ${quote(doubted.name)}. To choose one, name it "pivot".`,
  );
}

/** A slice named "pivot" outranks the rest, which may mark a hand or a muzzle. */
function readSlices(listed: unknown): Slice[] {
  const slices = objectsIn(listed)
    .map(readSlice)
    .filter(({ pivots }) => pivots.some(Boolean));
  const chosen = slices.filter(({ name }) => name.toLowerCase() === 'pivot');
  return chosen.length > 0 ? chosen : slices;
}

function readSlice(json: JsonObject): Slice {
  const name = readName(json.name) ?? '';
  const owner = within('slice', name);
  const keys = objectsIn(json.keys)
    .map((key) => ({ frame: readWhole(key.frame ?? 0, `${owner} a key's frame`), pivot: readPivot(key, owner) }))
    .sort((a, b) => a.frame - b.frame);
  return { name, keyFrames: keys.map(({ frame }) => frame), pivots: keys.map(({ pivot }) => pivot) };
}

/** The pivot counts from the slice's corner. A slice of no width is hidden. */
function readPivot({ bounds, pivot }: JsonObject, owner: string): Pivot | undefined {
  const isHidden = isObject(bounds) && Number(bounds.w) === 0;
  if (isHidden || !isObject(pivot)) return undefined;
  const corner = readPoint(bounds, `${owner} bounds`);
  const { x, y } = readPoint(pivot, `${owner} pivot`);
  return { x: corner.x + x, y: corner.y + y };
}
