import { atlasCell, type AtlasCell, type AtlasFile } from './atlas-file.ts';
import { badAtlas, readCoordinate, readFlag, readName, readNumbers, within } from './values.ts';
import { parseXml, type XmlElement } from './xml.ts';

type Dictionary = Map<string, XmlElement>;

/** What each version of the format says of a frame, under its own names. */
interface Fields {
  /** x, y, and the size when upright. */
  rect: number[];
  /** From the centre of the untrimmed frame to that of the trimmed one, with y upward. */
  offset?: number[];
  untrimmed?: number[];
  /** In fractions of the untrimmed size, from the bottom left. */
  anchor?: number[];
}

/** Reads the property list of Cocos2d, in its formats 0 to 3. */
export function readCocos(text: string): AtlasFile {
  const root = readDictionary(parseXml(text).children[0]);
  if (!root.has('frames')) throw badAtlas('The property list has no "frames"');
  const metadata = readDictionary(root.get('metadata'));
  return {
    images: [textOf(metadata.get('textureFileName')) ?? textOf(metadata.get('realTextureFileName'))],
    cells: [...readDictionary(root.get('frames'))].map(([name, frame]) => readCell(name, readDictionary(frame))),
  };
}

function readCell(name: string, frame: Dictionary): AtlasCell {
  const owner = within('frame', name);
  // The keys tell the version, and `metadata.format` is not always there.
  const {
    rect,
    offset = [0, 0],
    untrimmed = [],
    anchor,
  } = frame.has('x') ? readNumberFields(frame, owner) : readTextFields(frame, owner);
  const [x, y, width, height] = rect;
  // Some files of format 0 have a negative size here, or 0.
  const [fullWidth, fullHeight] = [Math.abs(untrimmed[0]) || width, Math.abs(untrimmed[1]) || height];
  const [corners, triangles] = ['verticesUV', 'triangles'].map((key) => textOf(frame.get(key))?.split(/\s+/));
  return atlasCell(name, {
    rect: { x, y, width, height },
    turns: readFlag(textOf(frame.get('rotated') ?? frame.get('textureRotated')), `${owner} rotated`) ? 1 : 0,
    left: (fullWidth - width) / 2 + offset[0],
    top: (fullHeight - height) / 2 - offset[1],
    untrimmed: { width: fullWidth, height: fullHeight },
    anchor: anchor && { x: anchor[0], y: 1 - anchor[1] },
    polygon: corners && triangles && { corners, triangles },
  });
}

/** Format 0. */
function readNumberFields(frame: Dictionary, owner: string): Fields {
  const read = (key: string): number => readCoordinate(textOf(frame.get(key)), `${owner} ${key}`);
  const optional = (key: string): number => (frame.has(key) ? read(key) : 0);
  return {
    rect: ['x', 'y', 'width', 'height'].map(read),
    offset: ['offsetX', 'offsetY'].map(optional),
    untrimmed: ['originalWidth', 'originalHeight'].map(optional),
  };
}

/** Formats 1 to 3, which write a rectangle as "{{x,y},{w,h}}". */
function readTextFields(frame: Dictionary, owner: string): Fields {
  const read = (key: string, count: number): number[] => readNumbers(textOf(frame.get(key)), `${owner} ${key}`, count);
  const pair = (key: string): number[] | undefined => (frame.has(key) ? read(key, 2) : undefined);
  const [x, y, ...size] = read(frame.has('textureRect') ? 'textureRect' : 'frame', 4);
  return {
    rect: [x, y, ...(pair('spriteSize') ?? size)],
    offset: pair('spriteOffset') ?? pair('offset'),
    untrimmed: pair('spriteSourceSize') ?? pair('sourceSize'),
    anchor: textOf(frame.get('anchor')) ? read('anchor', 2) : undefined,
  };
}

function readDictionary(element: XmlElement | undefined): Dictionary {
  const children = element?.name === 'dict' ? element.children : [];
  return new Map(children.flatMap(({ name, text }, at) => (name === 'key' ? [[text, children[at + 1]] as const] : [])));
}

/** A string, a number or a boolean, as text. */
function textOf(element: XmlElement | undefined): string | undefined {
  return element?.name === 'true' || element?.name === 'false' ? element.name : readName(element?.text.trim());
}
