import { concatBytes } from '../../../base/concat-bytes.ts';
import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { BlockDecoder } from './jp2-block.ts';
import { type Header, type Progression, readCodestream } from './jp2-codestream.ts';
import { type Channel, type ColorPlan, paintRow } from './jp2-colors.ts';
import { type Area, type Grid, sizeOf, tileArea } from './jp2-grid.ts';
import { layOutComponent, type TileComponent } from './jp2-layout.ts';
import { readPackets } from './jp2-packets.ts';
import { rebuildComponent } from './jp2-wavelet.ts';

/** Decodes as much of a codestream as is there and sound. Missing tiles are transparent, and missing detail blurs. */
export function decodeJp2(bytes: Uint8Array, grid: Grid, plan: ColorPlan): { pixels: Pixels; whole: boolean } {
  const { main, tiles } = readCodestream(bytes);
  const pixels = createPixels(grid.width, grid.height);
  const decoder = new BlockDecoder();
  let wholeTiles = 0;
  let shownTiles = 0;
  let fault: ImageError | undefined;

  function decodeTile(area: Area, header: Header, data: Uint8Array): void {
    const coding = header.coding ?? main.coding;
    if (!coding) throw corrupt('The JPEG 2000 image does not say how it is coded');
    const components = grid.components.map((each, index) => layOutComponent(each, index, area, [header, main]));
    const usual: Progression = { ...coding, resolutions: [0, Infinity], components: [0, Infinity] };
    const changed = [header, main].find(({ progressions }) => progressions.length > 0)?.progressions;
    const progressions = (changed ?? [usual]).map((each) => ({
      ...each,
      layers: Math.min(each.layers, coding.layers),
    }));
    if (readPackets(data, area, components, progressions)) wholeTiles++;

    const isTransformed = coding.colorTransform && components.length >= 3;
    const isUsed = (index: number) =>
      (isTransformed && index < 3) || plan.channels.some((each) => each.component === index);
    const planes = components.map((each, index) =>
      isUsed(index) ? rebuildComponent(each, decoder) : new Float32Array(),
    );
    if (isTransformed) undoColorTransform(planes, components[0].style.reversible);
    const samplers = plan.channels.map((each) =>
      createRowSampler(each, components[each.component], planes[each.component], area),
    );
    for (let y = area.top; y < area.bottom; y++) {
      const start = ((y - grid.area.top) * grid.width + area.left - grid.area.left) * 4;
      const rows = samplers.map((sample) => sample(y));
      paintRow(plan, rows, pixels.data.subarray(start, start + (area.right - area.left) * 4));
    }
  }

  for (const [index, { header, parts }] of tiles) {
    const data = parts.length === 1 ? parts[0] : concatBytes(parts);
    if (index >= grid.tileCount || data.length === 0) continue;
    try {
      decodeTile(tileArea(grid, index), header, data);
      shownTiles++;
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      fault ??= error;
    }
  }
  if (shownTiles === 0) throw fault ?? corrupt('The JPEG 2000 image ends before its pixels begin');
  return { pixels, whole: wholeTiles === grid.tileCount && !fault };
}

function undoColorTransform([first, second, third]: Float32Array[], reversible: boolean): void {
  if (second.length !== first.length || third.length !== first.length) {
    throw corrupt('The colours of the JPEG 2000 image differ in size');
  }
  for (let at = 0; at < first.length; at++) {
    const luma = first[at];
    const blue = second[at];
    const red = third[at];
    const green = reversible ? luma - Math.floor((blue + red) / 4) : luma - 0.344136 * blue - 0.714136 * red;
    first[at] = reversible ? green + red : luma + 1.402 * red;
    second[at] = green;
    third[at] = reversible ? green + blue : luma + 1.772 * blue;
  }
}

/** Gives a channel's rows from 0 to 255, at the resolution of the grid. */
function createRowSampler({ palette }: Channel, component: TileComponent, plane: Float32Array, tile: Area) {
  const { area, bits, stepX, stepY } = component;
  const { width, height } = sizeOf(area);
  const clamp = (value: number, length: number) => Math.max(0, Math.min(length - 1, value));
  const row = new Uint8ClampedArray(tile.right - tile.left);
  const columns = new Int32Array(row.length).map((_, x) =>
    clamp(Math.floor((tile.left + x) / stepX) - area.left, width),
  );
  const middle = 2 ** (bits - 1);
  const scale = 255 / (2 ** bits - 1);
  return (y: number) => {
    const start = clamp(Math.floor(y / stepY) - area.top, height) * width;
    for (let x = 0; x < row.length; x++) {
      const value = plane[start + columns[x]] + middle;
      row[x] = palette ? palette[clamp(Math.round(value), palette.length)] : value * scale;
    }
    return row;
  };
}
