import { atlasCell, type AtlasCell, type AtlasFile } from './atlas-file.ts';
import { badAtlas, quote, readNumbers, readSigned, within } from './values.ts';

/** A line with a name, and the "key: value" lines under it. It is a sheet, or a frame on the sheet above. */
interface Block {
  name: string;
  fields: Map<string, string>;
  followsGap: boolean;
}

/** This format turns anticlockwise. */
const CLOCKWISE_TURNS: Record<string, number> = { false: 0, 0: 0, true: 3, 90: 3, 180: 2, 270: 1 };

/** Reads the text atlas of libGDX, in its old and new forms. */
export function readLibgdx(text: string): AtlasFile {
  const images: string[] = [];
  const cells: AtlasCell[] = [];
  const premultiplied: number[] = [];
  for (const block of readBlocks(text)) {
    const { name, fields, followsGap } = block;
    const hasPlace = fields.has('xy') || fields.has('bounds');
    const isSheet = !hasPlace && (followsGap || fields.has('filter'));
    if (isSheet) images.push(name);
    else if (images.length > 0) cells.push(readCell(block, images.length - 1));
    else throw badAtlas(`The atlas names no image before its frame ${quote(name)}`);
    if (isSheet && fields.get('pma') === 'true') premultiplied.push(images.length - 1);
  }
  return { images, premultiplied, cells };
}

function readBlocks(text: string): Block[] {
  const lines = text.split(/\r\n?|\n/);
  const isIndented = (line = ''): boolean => /^\s+\S/.test(line);
  const blocks: Block[] = [];
  for (const [index, line] of lines.entries()) {
    if (!line.trim()) continue;
    const colon = line.indexOf(':');
    // A name may hold a colon too, but only a name has lines indented under it.
    if (colon < 0 || (!isIndented(line) && isIndented(lines[index + 1]))) {
      const followsGap = blocks.length === 0 || !lines[index - 1].trim();
      blocks.push({ name: line.trim(), fields: new Map(), followsGap });
    } else {
      blocks.at(-1)?.fields.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
    }
  }
  return blocks;
}

function readCell({ name, fields }: Block, sheet: number): AtlasCell {
  const owner = within('frame', name);
  const read = (key: string, count: number): number[] => readNumbers(fields.get(key), `${owner} ${key}`, count);
  const optional = (key: string, count: number): number[] | undefined =>
    fields.has(key) ? read(key, count) : undefined;

  const [x, y, width, height] = optional('bounds', 4) ?? [...read('xy', 2), ...read('size', 2)];
  const trim = optional('offsets', 4) ?? [...(optional('offset', 2) ?? [0, 0]), ...(optional('orig', 2) ?? [0, 0])];
  const [left, bottom] = trim;
  const untrimmed = { width: trim[2] || width, height: trim[3] || height };
  const rotate = fields.get('rotate') ?? 'false';
  if (!Object.hasOwn(CLOCKWISE_TURNS, rotate)) {
    throw badAtlas(`${owner} rotate is ${quote(rotate)}, not true, false, 90, 180 or 270`);
  }
  // The packer takes the number off a name such as "walk_3", and keeps it as the index.
  const index = readSigned(fields.get('index') ?? -1, `${owner} index`);
  return atlasCell(index < 0 ? name : `${name}_${index}`, {
    sheet,
    rect: { x, y, width, height },
    turns: CLOCKWISE_TURNS[rotate],
    left,
    top: untrimmed.height - height - bottom,
    untrimmed,
  });
}
