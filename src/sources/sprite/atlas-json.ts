import { ImageError } from '../../base/image-error.ts';

export type JsonObject = Record<string, unknown>;

/** The error for a faulty atlas. `cause` is a sentence without its full stop. */
export function badAtlas(cause: string): ImageError {
  return new ImageError('corrupt', `${cause}. Correct the atlas, or export it again as JSON.`);
}

/** Parses JSON in UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseAtlasJson(bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Guessing at a code page would silently change the names of tags and images.
    throw new ImageError('corrupt', 'The atlas is not text in UTF-8 or UTF-16. Save it as UTF-8 JSON.');
  }
  text = text.trim();
  if (text.startsWith('<')) {
    throw new ImageError('unsupported', 'The atlas is HTML or XML, not JSON. Check its URL, or export it as JSON.');
  }
  try {
    return JSON.parse(blankOutExtras(text));
  } catch (error) {
    throw badAtlas(`The atlas is not valid JSON (${(error as Error).message.replace(/\s+/g, ' ')})`);
  }
}

/** Blanks the comments and trailing commas of a file edited by hand. Strings are matched only to be passed over. */
function blankOutExtras(text: string): string {
  const blank = (match: string): string => (match.startsWith('"') ? match : ' '.repeat(match.length));
  return text
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[\]}])/g, blank);
}

function encodingOf([first, second]: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether a field is left out, in any of the ways that tools do so. */
export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

/** A number, also one written as a string. `what` starts the sentence of an error. */
export function readNumber(value: unknown, what: string, least = 0): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : value;
  if (typeof number === 'number' && number >= least && number <= Number.MAX_SAFE_INTEGER) return number;
  if (isAbsent(value)) throw badAtlas(`${what} is missing`);
  throw badAtlas(`${what} is ${quote(value)}, not a number${least === 0 ? ' of 0 or more' : ''}`);
}

/** A boolean, also one written as a string or a number. */
export function readFlag(value: unknown, what: string): boolean | undefined {
  if (isAbsent(value)) return undefined;
  const word = readName(value)?.trim().toLowerCase();
  if (word === 'true' || word === '1') return true;
  if (word === 'false' || word === '0') return false;
  throw badAtlas(`${what} is ${quote(value)}, not true or false`);
}

/** A name, which some tools write as a number. */
export function readName(value: unknown): string | undefined {
  return isAbsent(value) || typeof value === 'object' ? undefined : String(value);
}

/** A value from a file, short enough for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? `"${value.length > 100 ? `${value.slice(0, 100)}…` : value}"` : String(value);
}
