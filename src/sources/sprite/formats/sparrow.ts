import type { Pivot } from '../../../base/pixel-types.ts';
import { atlasCell, type AtlasCell, type AtlasFile } from './atlas-file.ts';
import { numberedRuns } from './frame-names.ts';
import { readCoordinate, readFlag, readName, readSigned, readWhole, within } from './values.ts';
import { parseXml, type XmlElement } from './xml.ts';

/** Reads the XML of Sparrow and Starling. */
export function readSparrow(text: string): AtlasFile {
  const root = parseXml(text);
  const cells = root.children.filter(({ name }) => name === 'SubTexture').map(readCell);
  sharePivots(cells);
  return { images: [readName(root.attributes.get('imagePath'))], cells };
}

function readCell({ attributes }: XmlElement, index: number): AtlasCell {
  const name = attributes.get('name') ?? String(index);
  const owner = within('frame', name);
  const position = (key: string): number => readSigned(attributes.get(key), `${owner} ${key}`);
  // The first version of the format has "w" and "h".
  const side = (key: string): number => readWhole(attributes.get(key) ?? attributes.get(key[0]), `${owner} ${key}`);
  const trim = (key: string): number => (attributes.get(key) ? position(key) : 0);

  const [x, y, width, height] = [position('x'), position('y'), side('width'), side('height')];
  const [rotated, flipX, flipY] = ['rotated', 'flipX', 'flipY'].map((key) =>
    readFlag(attributes.get(key), `${owner} ${key}`),
  );
  return atlasCell(name, {
    // Unlike other formats, this one gives the size as it lies on the sheet.
    rect: rotated ? { x, y, width: height, height: width } : { x, y, width, height },
    turns: rotated ? 1 : 0,
    flipX,
    flipY,
    left: -trim('frameX'),
    top: -trim('frameY'),
    untrimmed: { width: trim('frameWidth'), height: trim('frameHeight') },
    pivot: readPivot(attributes, owner),
  });
}

/** Starling takes 0, 0 for none. */
function readPivot(attributes: XmlElement['attributes'], owner: string): Pivot | undefined {
  const [x, y] = ['pivotX', 'pivotY'].map((key) => readCoordinate(attributes.get(key) || 0, `${owner} ${key}`));
  return x === 0 && y === 0 ? undefined : { x, y };
}

/**
 * Adobe Animate writes a pivot only on a symbol's first frame. It holds for the rest of that symbol, and failing one of
 * their own, for all frames whose names start as that frame's does before its number.
 */
function sharePivots(cells: readonly AtlasCell[]): void {
  const byPrefix = new Map<string, Pivot>();
  for (const { name, pivot } of cells) {
    const prefix = /^(.*\D)\d+$/s.exec(name)?.[1];
    if (prefix && pivot && !byPrefix.has(prefix)) byPrefix.set(prefix, pivot);
  }
  for (const run of numberedRuns(cells.map(({ name }) => name)).values()) {
    for (let at = 1; at < run.length; at++) cells[run[at]].pivot ??= cells[run[at - 1]].pivot;
  }
  const longestFirst = [...new Set([...byPrefix.keys()].map(({ length }) => length))].sort((a, b) => b - a);
  for (const cell of cells) {
    for (const length of longestFirst) cell.pivot ??= byPrefix.get(cell.name.slice(0, length));
  }
}
