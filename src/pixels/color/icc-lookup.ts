import { clampToUnit, type Curve } from './curves.ts';
import { readIccCurve, tableAt, tableCurve } from './icc-curves.ts';
import { fixedAt, nameAt, viewAt } from './icc-tags.ts';
import { D50, multiplyVector } from './matrix.ts';

/** One step from a device's channels toward XYZ. */
export type Stage = (color: number[]) => number[];

/** Reads an `A2B` tag: the tables that lead from `inputs` channels to XYZ, or to Lab. */
export function readIccLookup(tag: DataView, inputs: number, isLab: boolean): Stage {
  const type = nameAt(tag, 0);
  if (!['mft1', 'mft2', 'mAB '].includes(type) || tag.getUint8(8) !== inputs || tag.getUint8(9) !== 3) {
    throw new RangeError('Not an ICC lookup table for these channels.');
  }
  const stages = type === 'mAB ' ? readStages(tag, inputs) : readPlainTables(tag, inputs, type === 'mft1' ? 1 : 2);
  stages.push(isLab ? labToXyz : (xyz) => xyz.map((value) => (value * 65_535) / 32_768));
  return (color) => stages.reduce((values, stage) => stage(values), color);
}

/** Version 2 has a table for each input, a grid, and a table for each output, back to back. */
function readPlainTables(tag: DataView, inputs: number, entryBytes: number): Stage[] {
  const [inputEntries, outputEntries] = entryBytes === 1 ? [256, 256] : [tag.getUint16(48), tag.getUint16(50)];
  let at = entryBytes === 1 ? 48 : 52;
  const readCurves = (count: number, entries: number): Stage => {
    if (entries < 2) throw new RangeError('An ICC table is too short.');
    const curves = Array.from({ length: count }, (_, index) =>
      tableCurve(tableAt(tag, at + index * entries * entryBytes, entries, entryBytes), entries),
    );
    at += count * entries * entryBytes;
    return curveStage(curves);
  };
  const points = tag.getUint8(10);
  const first = readCurves(inputs, inputEntries);
  const grid = readGrid(viewAt(tag, at), Array(inputs).fill(points), entryBytes);
  at += points ** inputs * 3 * entryBytes;
  return [first, grid, readCurves(3, outputEntries)];
}

/** Version 4 has up to five stages, each found by an offset. */
function readStages(tag: DataView, inputs: number): Stage[] {
  const [lastCurves, matrix, middleCurves, grid, firstCurves] = [12, 16, 20, 24, 28].map((at) => {
    const offset = tag.getUint32(at);
    return offset === 0 ? undefined : viewAt(tag, offset);
  });
  if (!lastCurves || (!grid && inputs !== 3)) throw new RangeError('The ICC lookup table lacks a stage.');
  const pointsOf = (view: DataView) => Array.from({ length: inputs }, (_, input) => view.getUint8(input));
  return [
    firstCurves && readCurveRow(firstCurves, inputs),
    grid && readGrid(viewAt(grid, 20), pointsOf(grid), grid.getUint8(16)),
    middleCurves && readCurveRow(middleCurves, 3),
    matrix && readMatrix(matrix),
    readCurveRow(lastCurves, 3),
  ].filter((stage) => stage !== undefined);
}

function readCurveRow(view: DataView, count: number): Stage {
  const curves: Curve[] = [];
  for (let at = 0; curves.length < count;) {
    const { curve, length } = readIccCurve(viewAt(view, at));
    curves.push(curve);
    at += Math.ceil(length / 4) * 4;
  }
  return curveStage(curves);
}

function curveStage(curves: Curve[]): Stage {
  return (color) => curves.map((curve, channel) => curve(clampToUnit(color[channel])));
}

function readMatrix(view: DataView): Stage {
  const [a, b, c, d, e, f, g, h, i, ...offsets] = fixedAt(view, 0, 12);
  const columns = [a, d, g, b, e, h, c, f, i];
  return (color) => multiplyVector(columns, color).map((value, channel) => value + offsets[channel]);
}

/** A grid of colours, in which the first input varies slowest. Each corner of a cell counts by how near it is. */
function readGrid(view: DataView, points: number[], entryBytes: number): Stage {
  if (points.some((count) => count < 2) || ![1, 2].includes(entryBytes)) throw new RangeError('Not an ICC grid.');
  const table = tableAt(view, 0, 3 * points.reduce((product, count) => product * count), entryBytes);
  return (color) => {
    const sum = [0, 0, 0];
    function addCorners(input: number, index: number, weight: number): void {
      if (weight === 0) return;
      if (input === points.length) {
        for (let channel = 0; channel < 3; channel++) sum[channel] += weight * table(index * 3 + channel);
        return;
      }
      const position = clampToUnit(color[input]) * (points[input] - 1);
      const below = Math.floor(position);
      addCorners(input + 1, index * points[input] + below, weight * (1 - position + below));
      addCorners(input + 1, index * points[input] + below + 1, weight * (position - below));
    }
    addCorners(0, 0, 1);
    return sum;
  };
}

function labToXyz([lightness, a, b]: number[]): number[] {
  const y = (lightness * 100 + 16) / 116;
  const roots = [y + (a * 255 - 128) / 500, y, y - (b * 255 - 128) / 200];
  return roots.map((root, at) => D50[at] * (root > 6 / 29 ? root ** 3 : (root - 4 / 29) * (108 / 841)));
}
