import { atlasCell, type AtlasCell, type AtlasFile } from './atlas-file.ts';
import { quote, readFlag, readName, readSigned, readWhole, within } from './values.ts';
import { parseXml, type XmlElement } from './xml.ts';

/** Reads the XML of Sparrow and Starling. */
export function readSparrow(text: string): AtlasFile {
  const root = parseXml(text);
  const elements = root.children.filter(({ name }) => name === 'SubTexture');
  const cells = elements.map(readCell);
  const flipped = elements.findIndex(({ attributes }) =>
    ['flipX', 'flipY'].some((key) => attributes.get(key) === 'true'),
  );
  return {
    images: [readName(root.attributes.get('imagePath'))],
    cells,
    warnings:
      flipped < 0 ? [] : [`The frame ${quote(cells[flipped].name)} is shown without its flip. Export it unflipped.`],
  };
}

function readCell({ attributes }: XmlElement, index: number): AtlasCell {
  const name = attributes.get('name') ?? String(index);
  const owner = within('frame', name);
  const position = (key: string): number => readSigned(attributes.get(key), `${owner} ${key}`);
  // The first version of the format has "w" and "h".
  const side = (key: string): number => readWhole(attributes.get(key) ?? attributes.get(key[0]), `${owner} ${key}`);
  const trim = (key: string): number => (attributes.get(key) ? position(key) : 0);

  const [x, y, width, height] = [position('x'), position('y'), side('width'), side('height')];
  const rotated = readFlag(attributes.get('rotated'), `${owner} rotated`);
  return atlasCell(name, {
    // Unlike other formats, this one gives the size as it lies on the sheet.
    rect: rotated ? { x, y, width: height, height: width } : { x, y, width, height },
    turns: rotated ? 1 : 0,
    left: -trim('frameX'),
    top: -trim('frameY'),
    untrimmed: { width: trim('frameWidth'), height: trim('frameHeight') },
  });
}
