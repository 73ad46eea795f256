import { badAtlas, quote } from './values.ts';

export interface XmlElement {
  name: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
}

/** At each place, one of: a comment or a declaration, CDATA, the start of a tag, a closing tag, or text. */
const TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|<!DOCTYPE[^>]*>|<!\[CDATA\[([^]*?)]]>|<([\w:.-]+)|<\/([\w:.-]+)\s*>|([^<]+)/y;
const ATTRIBUTE = /\s*([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const TAG_END = /\s*(\/?)>/y;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Gives the root element. It reads as much XML as atlases use, also in workers and Node, which have no `DOMParser`. */
export function parseXml(text: string): XmlElement {
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (cause = 'cannot be read'): never => {
    throw badAtlas(`The atlas is not valid XML: line ${text.slice(0, at).split('\n').length} ${cause}`);
  };

  const open = [createElement('')];
  while (at < text.length) {
    const [, literal, opening, closing, words] = take(TOKEN) ?? fail();
    const parent = open.at(-1)!;
    if (opening) {
      const element = createElement(opening);
      for (let match; (match = take(ATTRIBUTE));) element.attributes.set(match[1], decode(match[2] ?? match[3]));
      parent.children.push(element);
      const [, closesItself] = take(TAG_END) ?? fail();
      if (!closesItself) open.push(element);
    } else if (closing) {
      if (open.pop()!.name !== closing) fail(`closes ${quote(closing)}, which is not the open element`);
    } else {
      parent.text += literal ?? decode(words ?? '');
    }
  }
  if (open.length > 1) fail(`ends the file inside ${quote(open.at(-1)!.name)}`);
  return open[0].children[0] ?? fail('ends the file before any element');
}

function createElement(name: string): XmlElement {
  return { name, attributes: new Map(), children: [], text: '' };
}

/** An entity that XML itself does not define stays as it is written. */
function decode(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (written, name?: string, code?: string) => {
    if (name) return ENTITIES[name];
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : written;
  });
}
