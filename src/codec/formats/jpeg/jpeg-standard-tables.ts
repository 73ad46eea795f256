import { createHuffmanTable, type HuffmanTable } from './jpeg-entropy.ts';

let tables: HuffmanTable[] | undefined;

/** The example tables of T.81, annex K. Frames from webcams and Motion JPEG use them without storing them. */
export function standardHuffmanTables(): readonly HuffmanTable[] {
  if (tables) return tables;
  const dcSymbols = Uint8Array.from({ length: 12 }, (_, size) => size);
  tables = [
    createHuffmanTable(fromHex('00010501010101010100000000000000'), dcSymbols),
    createHuffmanTable(fromHex('00030101010101010101010000000000'), dcSymbols),
  ];
  tables[16] = createHuffmanTable(
    fromHex('0002010303020403050504040000017d'),
    acSymbols('01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282'),
  );
  tables[17] = createHuffmanTable(
    fromHex('00020102040403040705040400010277'),
    acSymbols('000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f1'),
  );
  return tables;
}

/** After those with short codes come all the other pairs of a run and a size from 1 to 10, in order. */
function acSymbols(short: string): Uint8Array {
  const pairs = Array.from({ length: 160 }, (_, index) => Math.floor(index / 10) * 16 + (index % 10) + 1);
  return Uint8Array.from(new Set([...fromHex(short), ...pairs]));
}

function fromHex(text: string): Uint8Array {
  return Uint8Array.from(text.match(/../g)!, (pair) => parseInt(pair, 16));
}
