import { crc32 } from 'node:zlib';
import { seededRandom } from '../support/fixtures/frames.ts';

/** Values at which sizes, counts and offsets overflow or turn negative. */
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x3ff, 0x7fff, 0x8000, 0xffff, 2 ** 24, 2 ** 31 - 1, 2 ** 31, -8, -1];

const JSON_VALUES = [
  'null',
  '-1',
  '0',
  '0.5',
  '1e9',
  '1e999',
  '"2"',
  '""',
  '"__proto__"',
  '[]',
  '[null]',
  '{}',
  'true',
];

/** A source of chance that depends on nothing but the given text or bytes. */
export const randomFrom = (key) => seededRandom(crc32(key));

const splice = (bytes, at, count, insert = []) =>
  new Uint8Array(Buffer.concat([bytes.subarray(0, at), Uint8Array.from(insert), bytes.subarray(at + count)]));

function writeNumber(bytes, at, value, random) {
  const digits = Array.from({ length: [1, 2, 4][random(3)] }, (_, place) => value >> (place * 8));
  return splice(bytes, at, digits.length, random(2) ? digits : digits.reverse());
}

function pieceOf(bytes, random) {
  const start = random(bytes.length);
  return bytes.subarray(start, start + 1 + random(64));
}

const MUTATIONS = [
  (bytes, at, random) => splice(bytes, at, 1, [bytes[at] ^ (1 << random(8))]),
  (bytes, at, random) => splice(bytes, at, 1, [random(256)]),
  (bytes, at, random) => splice(bytes, at, 1, [bytes[at] + random(9) - 4]),
  (bytes, at, random) => writeNumber(bytes, at, EDGES[random(EDGES.length)], random),
  // An offset that points back into the file, which makes cycles.
  (bytes, at, random) => writeNumber(bytes, at, random(bytes.length), random),
  (bytes, at, random, other) => {
    const piece = pieceOf(other, random);
    return splice(bytes, at, random(2) * piece.length, piece);
  },
  (bytes, at, random) => splice(bytes, at, 1 + random(16)),
];

/** A few changes to one of the samples. */
export function mutateBytes(samples, random) {
  let bytes = samples[random(samples.length)];
  for (let changes = 1 + random(2) * random(6); changes > 0; changes--) {
    // Headers decide the most, so they get a third of the changes.
    const at = random(random(3) ? bytes.length : Math.min(bytes.length, 128));
    bytes = MUTATIONS[random(MUTATIONS.length)](bytes, at, random, samples[random(samples.length)]);
  }
  return bytes;
}

/** Mostly swaps values, since changed bytes seldom leave JSON that parses. */
export function mutateJson(samples, random) {
  if (random(4) === 0) return mutateBytes(samples, random);
  const marker = (index) => `@${index}@`;
  const swapSome = (_, value) => (random(40) === 0 ? marker(random(JSON_VALUES.length)) : value);
  const text = JSON.stringify(JSON.parse(Buffer.from(samples[random(samples.length)]).toString()), swapSome);
  return new TextEncoder().encode(text.replace(/"@(\d+)@"/g, (_, index) => JSON_VALUES[index]));
}

/** Mostly mends the checksums afterwards, so that a change gets past them. */
export function mutatePng(samples, random) {
  const bytes = mutateBytes(samples, random);
  if (random(4) === 0) return bytes;
  const view = new DataView(bytes.buffer);
  for (let at = 8; at + 12 <= bytes.length && at + 12 + view.getUint32(at) <= bytes.length;) {
    const end = at + 8 + view.getUint32(at);
    view.setUint32(end, crc32(bytes.subarray(at + 4, end)));
    at = end + 4;
  }
  return bytes;
}

/** Every beginning of each sample, the shortest sample first. */
export function* cutsOf(samples) {
  for (const sample of samples.toSorted((a, b) => a.length - b.length)) {
    for (let length = 0; length <= sample.length; length++) yield sample.slice(0, length);
  }
}
