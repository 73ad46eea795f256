import { badAtlas } from './values.ts';

/** Parses JSON, also with the comments and trailing commas of a file edited by hand. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(blankOutExtras(text));
  } catch (error) {
    throw badAtlas(`The atlas is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

/** The objects in the "frames" object of valid JSON, with their keys. Unlike `JSON.parse`, it keeps those that repeat. */
export function framesAsWritten(text: string): [name: string, frame: unknown][] {
  const json = blankOutExtras(text);
  const frames: [string, unknown][] = [];
  /** Each open bracket, with the string before it: in an object, that is its key. */
  const open: { key: string; start: number }[] = [];
  let key = '';
  for (const { 0: token, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]/g)) {
    if (token.startsWith('"')) key = token;
    else if (token === '{' || token === '[') open.push({ key, start: index });
    else {
      const closed = open.pop()!;
      if (open.length !== 2 || open[1].key !== '"frames"') continue;
      frames.push([JSON.parse(closed.key), JSON.parse(json.slice(closed.start, index + 1))]);
    }
  }
  return frames;
}

/** Strings are matched only to be passed over. */
function blankOutExtras(text: string): string {
  const blank = (match: string): string => (match.startsWith('"') ? match : ' '.repeat(match.length));
  return text
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[\]}])/g, blank);
}
