import { corrupt, unsupported } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import type { Grid } from './jp2-grid.ts';

export const SRGB = 16;
const CMYK = 12;
const GRAY = 17;
const SYCC = 18;
const EXTENDED_SYCC = 24;
const LAB = 14;

/** Where a colour or the alpha comes from. */
export interface Channel {
  component: number;
  /** From 0 to 255 for each of the component's values, where those are indexes. */
  palette?: Uint8ClampedArray;
}

export interface ColorPlan {
  space: 'gray' | 'rgb' | 'ycc' | 'cmyk';
  /** The colours in their order, and then the alpha. */
  channels: Channel[];
  alpha: 'straight' | 'premultiplied' | undefined;
}

/** Works out what the components mean from the boxes of the file's header. A bare codestream has none. */
export function planColors({ components }: Grid, boxes: Map<string, Uint8Array>): ColorPlan {
  const stored = readPaletteChannels(boxes) ?? components.map((_, component) => ({ component }));
  if (stored.length === 0 || stored.some(({ component }) => component >= components.length)) {
    throw corrupt('The JPEG 2000 palette belongs to a component that is not there');
  }
  const colr = boxes.get('colr');
  const named = colr?.[0] === 1 ? new ByteReader(colr, 'big', 3).u32() : undefined;
  if (named === LAB) throw unsupported('This JPEG 2000 image is in the Lab colour space');
  const isSubsampled = components.length >= 3 && components[1].stepX > components[0].stepX;
  let space: ColorPlan['space'] = 'rgb';
  if (named === GRAY || stored.length < 3) space = 'gray';
  else if (named === CMYK && stored.length >= 4) space = 'cmyk';
  else if (named === SYCC || named === EXTENDED_SYCC || (named === undefined && isSubsampled)) space = 'ycc';

  const count = space === 'gray' ? 1 : space === 'cmyk' ? 4 : 3;
  const channels = stored.slice(0, count);
  const cdef = boxes.get('cdef');
  if (!cdef) {
    return stored.length === count + 1
      ? { space, channels: stored, alpha: 'straight' }
      : { space, channels, alpha: undefined };
  }
  let alpha: ColorPlan['alpha'];
  for (const reader = new ByteReader(cdef, 'big', 2); reader.has(6);) {
    const [channel, use, color] = [stored[reader.u16()], reader.u16(), reader.u16()];
    if (channel && use === 0 && color >= 1 && color <= count) channels[color - 1] = channel;
    if (channel && (use === 1 || use === 2))
      [channels[count], alpha] = [channel, use === 1 ? 'straight' : 'premultiplied'];
  }
  return { space, channels, alpha };
}

function readPaletteChannels(boxes: Map<string, Uint8Array>): Channel[] | undefined {
  const [pclr, cmap] = [boxes.get('pclr'), boxes.get('cmap')];
  if (!pclr || !cmap) return undefined;
  const reader = new ByteReader(pclr, 'big');
  const entries = reader.u16();
  const depths = [...reader.take(reader.u8())].map((depth) => (depth & 127) + 1);
  const columns = depths.map(() => new Uint8ClampedArray(entries));
  for (let entry = 0; entry < entries; entry++) {
    depths.forEach((bits, column) => {
      const value = reader.take(Math.ceil(bits / 8)).reduce((sum, byte) => sum * 256 + byte, 0);
      columns[column][entry] = (value * 255) / (2 ** bits - 1);
    });
  }
  const channels: Channel[] = [];
  for (const map = new ByteReader(cmap, 'big'); map.has(4);) {
    const [component, isIndex, column] = [map.u16(), map.u8(), map.u8()];
    channels.push({ component, palette: isIndex ? columns[column] : undefined });
  }
  return channels;
}

/** Turns a row, given as one array a channel, into the RGBA pixels of `output`. */
export function paintRow({ space, alpha }: ColorPlan, rows: Uint8ClampedArray[], output: Uint8ClampedArray): void {
  const [first, second, third] = space === 'gray' ? [rows[0], rows[0], rows[0]] : rows;
  const alphas = alpha && rows[rows.length - 1];
  for (let x = 0, at = 0; at < output.length; x++, at += 4) {
    let red = first[x];
    let green = second[x];
    let blue = third[x];
    if (space === 'ycc') {
      red = first[x] + 1.402 * (third[x] - 128);
      green = first[x] - 0.344136 * (second[x] - 128) - 0.714136 * (third[x] - 128);
      blue = first[x] + 1.772 * (second[x] - 128);
    } else if (space === 'cmyk') {
      const light = 1 - rows[3][x] / 255;
      red = (255 - red) * light;
      green = (255 - green) * light;
      blue = (255 - blue) * light;
    }
    const opacity = alphas ? alphas[x] : 255;
    const scale = alpha === 'premultiplied' ? 255 / opacity : 1;
    output[at] = red * scale;
    output[at + 1] = green * scale;
    output[at + 2] = blue * scale;
    output[at + 3] = opacity;
  }
}
