import { ImageError } from '../../../base/image-error.ts';

export type JsonObject = Record<string, unknown>;

/** The error for a faulty atlas. `cause` is a sentence without its full stop. */
export function badAtlas(cause: string): ImageError {
  return new ImageError('corrupt', `${cause}. Correct the atlas, or export it again.`);
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectsIn(list: unknown): JsonObject[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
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

/** The same, rounded to a whole number. */
export function readWhole(value: unknown, what: string): number {
  return Math.round(readNumber(value, what));
}

/** A whole number that may be below 0. A position that is gets reported later, with the size of the sheet that it misses. */
export function readSigned(value: unknown, what: string): number {
  return Math.round(readCoordinate(value, what));
}

/** A number that may be below 0, and need not be whole. */
export function readCoordinate(value: unknown, what: string): number {
  return readNumber(value, what, -Number.MAX_SAFE_INTEGER);
}

/** An object with `x` and `y`. */
export function readPoint(value: unknown, what: string): { x: number; y: number } {
  const { x, y } = isObject(value) ? value : ({} as JsonObject);
  return { x: readCoordinate(x, `${what}.x`), y: readCoordinate(y, `${what}.y`) };
}

/** Exactly `count` numbers in one string: "1, 2" or "{{1,2},{3,4}}". */
export function readNumbers(text: string | undefined, what: string, count: number): number[] {
  if (!text) throw badAtlas(`${what} is missing`);
  const parts = text.replace(/[{}]/g, '').split(',');
  if (parts.length !== count) throw badAtlas(`${what} is ${quote(text)}, not ${count} numbers`);
  return parts.map((part) => readCoordinate(part.trim(), `${what} has a part that`));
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

/** The start of a sentence about a fault in a frame, a tag or a slice. */
export function within(part: 'frame' | 'tag' | 'slice', name: string): string {
  return `In the atlas's ${part} ${quote(name)},`;
}
