import { ImageError } from '../../../base/image-error.ts';
import type { Point } from '../../../pixels/warp/quad.ts';
import type { AtlasCell, ListedPolygon } from '../formats/atlas-file.ts';
import { badAtlas, readCoordinate, readWhole, within } from '../formats/values.ts';
import { rowsOf, runsOf, type Run, type Triangle } from './triangle-runs.ts';

/** For all the triangles of a frame. No real frame comes near it, and a made-up one must not hold the page up. */
const MOST_ROWS = 2 ** 18;

/** Gives an outline to each cell that was packed as a polygon. Its path is made when the cell is first drawn. */
export function addOutlines(cells: readonly AtlasCell[]): void {
  for (const cell of cells) {
    if (!cell.polygon?.triangles.length) continue;
    const triangles = readTriangles(cell.polygon, cell);
    checkRows(triangles, cell);
    let path: Path2D | undefined;
    cell.outline = () => (path ??= pathOf(runsOf(triangles, cell.region)));
  }
}

/** They count from the corner of the cell's region. */
function readTriangles(polygon: ListedPolygon, { name, region }: AtlasCell): Triangle[] {
  const owner = within('frame', name);
  const numbers = polygon.corners.flat().map((value) => readCoordinate(value, `${owner} a number in verticesUV`));
  const corners = polygon.triangles.flat().map((value): Point => {
    const place = readWhole(value, `${owner} a number in triangles`);
    const [x, y] = numbers.slice(place * 2, place * 2 + 2);
    if (y === undefined) throw badAtlas(`${owner} a triangle has the corner ${place}, which verticesUV lacks`);
    return [x - region.x, y - region.y];
  });
  if (corners.length % 3 !== 0) throw badAtlas(`${owner} the last triangle lacks a corner`);
  return Array.from({ length: corners.length / 3 }, (_, at) => {
    const [top, middle, bottom] = corners.slice(at * 3, at * 3 + 3).sort((a, b) => a[1] - b[1]);
    return [top, middle, bottom];
  });
}

function checkRows(triangles: readonly Triangle[], { name, region }: AtlasCell): void {
  const spans = triangles.map((triangle) => rowsOf(triangle, region));
  if (spans.reduce((sum, { start, end }) => sum + end - start, 0) <= MOST_ROWS) return;
  throw new ImageError(
    'limit',
    `${within('frame', name)} the ${triangles.length} triangles are too many for its size. Export it with a simpler outline.`,
  );
}

/** A canvas smooths a slanted clip, which would let a neighbour shine through. This one follows the pixels' own edges. */
function pathOf(runs: readonly Run[]): Path2D {
  const path = new Path2D();
  for (const { y, start, end } of runs) path.rect(start, y, end - start, 1);
  return path;
}
