import { clampToUnit, powerCurve, type Curve } from './curves.ts';
import { fixedAt, nameAt, viewAt } from './icc-tags.ts';

const CURVE_HEADER_BYTES = 12;
/** How many numbers each kind of parametric curve has. */
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

/** The value at an index of a table, from 0 to 1. */
export type IccTable = (index: number) => number;

/** Reads the `curv` or `para` at the start of a view, and tells how many bytes it takes. */
export function readIccCurve(view: DataView): { curve: Curve; length: number } {
  if (nameAt(view, 0) === 'curv') {
    const count = view.getUint32(8);
    const length = CURVE_HEADER_BYTES + count * 2;
    if (count > 1) return { curve: tableCurve(tableAt(view, CURVE_HEADER_BYTES, count, 2), count), length };
    return { curve: powerCurve(count === 0 ? 1 : view.getUint16(CURVE_HEADER_BYTES) / 256), length };
  }
  const kind = view.getUint16(8);
  const count = PARAMETER_COUNTS[kind];
  if (nameAt(view, 0) !== 'para' || !count) throw new RangeError('Not an ICC curve.');
  // The letters are those of the specification.
  const [g, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = fixedAt(view, CURVE_HEADER_BYTES, count);
  if (g < 0 || a < 0) throw new RangeError('The ICC curve falls.');
  const power: Curve = (value) => Math.max(0, a * value + b) ** g;
  const curve: Curve =
    kind < 3 ? (value) => power(value) + c : (value) => (value < d ? c * value + f : power(value) + e);
  return { curve, length: CURVE_HEADER_BYTES + count * 4 };
}

export function tableAt(view: DataView, at: number, count: number, entryBytes: number): IccTable {
  const table = viewAt(view, at, count * entryBytes);
  return entryBytes === 1 ? (index) => table.getUint8(index) / 255 : (index) => table.getUint16(index * 2) / 65_535;
}

/** Straight lines between the entries of a table, of which there are two or more. */
export function tableCurve(table: IccTable, count: number): Curve {
  return (value) => {
    const position = clampToUnit(value) * (count - 1);
    const below = Math.min(Math.floor(position), count - 2);
    return table(below) + (table(below + 1) - table(below)) * (position - below);
  };
}
