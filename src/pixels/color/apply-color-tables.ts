/** A conversion as plain data, which can be posted to a worker. It has `curves` and a `matrix`, or a `grid`. */
export type ColorTables = MatrixTables | GridTables;

interface OutputTables {
  /** For red, for green and for blue: the byte at each of `LIGHT_LEVELS` even steps of light. */
  output: Uint8Array;
}

interface MatrixTables extends OutputTables {
  /** For red, for green and for blue: the light of each byte, in steps. */
  curves: Float32Array;
  /** Mixes the three lights. Column after column. */
  matrix: number[];
}

interface GridTables extends OutputTables {
  /** The three lights, in steps, of `GRID_POINTS` reds, each with as many greens, each with as many blues. */
  grid: Float32Array;
}

type Rgba = Uint8ClampedArray | Uint8Array;

export const LIGHT_LEVELS = 16_384;
export const GRID_POINTS = 33;

/** Converts RGBA with straight alpha, in place. */
export function applyColorTables(tables: ColorTables, data: Rgba): void {
  if ('grid' in tables) applyGrid(tables, data);
  else applyMatrix(tables, data);
}

function applyMatrix({ curves, matrix, output }: MatrixTables, data: Rgba): void {
  const [a, b, c, d, e, f, g, h, i] = matrix;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) continue;
    const red = curves[data[at]];
    const green = curves[256 + data[at + 1]];
    const blue = curves[512 + data[at + 2]];
    data[at] = output[nearestStep(a * red + d * green + g * blue)];
    data[at + 1] = output[LIGHT_LEVELS + nearestStep(b * red + e * green + h * blue)];
    data[at + 2] = output[2 * LIGHT_LEVELS + nearestStep(c * red + f * green + i * blue)];
  }
}

/** Walks from a cell's darkest corner to its lightest, first along the channel that reaches furthest into it. */
function applyGrid({ grid, output }: GridTables, data: Rgba): void {
  const blueStride = 3;
  const greenStride = blueStride * GRID_POINTS;
  const redStride = greenStride * GRID_POINTS;
  // A hair short, so that 255 lies in the last cell.
  const scale = (GRID_POINTS - 1) / 255.001;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] === 0) continue;
    let red = data[at] * scale;
    let green = data[at + 1] * scale;
    let blue = data[at + 2] * scale;
    const first = (red | 0) * redStride + (green | 0) * greenStride + (blue | 0) * blueStride;
    red -= red | 0;
    green -= green | 0;
    blue -= blue | 0;
    const most = Math.max(red, green, blue);
    const least = Math.min(red, green, blue);
    const middle = red + green + blue - most - least;
    const last = first + redStride + greenStride + blueStride;
    const second = first + (red === most ? redStride : green === most ? greenStride : blueStride);
    const third = last - (blue === least ? blueStride : green === least ? greenStride : redStride);
    for (let channel = 0; channel < 3; channel++) {
      const light =
        grid[first + channel] * (1 - most) +
        grid[second + channel] * (most - middle) +
        grid[third + channel] * (middle - least) +
        grid[last + channel] * least;
      data[at + channel] = output[channel * LIGHT_LEVELS + nearestStep(light)];
    }
  }
}

function nearestStep(light: number): number {
  const step = (light + 0.5) | 0;
  return step < 0 ? 0 : step < LIGHT_LEVELS ? step : LIGHT_LEVELS - 1;
}
