import { corrupt, unsupported } from '../../../base/file-errors.ts';
import { checkLimit, checkPixelLimit, type Limits } from '../../../base/limits.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { validOrientation } from '../../parts/metadata/exif.ts';
import type { Directory, Field, TiffFile } from './tiff-directory.ts';
import * as tags from './tiff-tags.ts';
import { EXTRA, MODEL, SCHEME } from './tiff-tags.ts';

/** How one page is stored. A chunk is a strip or a tile. */
export interface Page extends Size {
  fields: Directory['fields'];
  /** One of a field's values. */
  value(tag: number, index?: number): number | undefined;
  orientation: number;
  scheme: number;
  model: number;
  bits: number;
  sampleKind: 'unsigned' | 'signed' | 'float';
  /** The samples of a pixel that are shown: its colours, and then its alpha. */
  channels: number[];
  alpha: 'straight' | 'premultiplied' | undefined;
  /** Whether each sample of a pixel has chunks of its own. */
  planar: boolean;
  /** Samples a pixel within one chunk. */
  chunkSamples: number;
  chunk: Size;
  rowBytes: number;
  chunksAcross: number;
  chunksPerPlane: number;
  offsets: Field;
  lengths: Field | undefined;
}

const OTHER_SCHEMES: Record<number, string> = { 6: 'old-style JPEG', 34925: 'LZMA', 50000: 'Zstandard', 50001: 'WebP' };

export function isFax(scheme: number): boolean {
  return scheme >= SCHEME.faxRuns && scheme <= SCHEME.fax4;
}

/** Reads a page's layout, and refuses one that cannot be decoded. */
export function readPage(file: TiffFile, { fields }: Directory, limits: Limits): Page {
  const value = (tag: number, index = 0) => file.number(fields.get(tag), index);
  const whole = (tag: number, otherwise: number) => Math.floor(value(tag) ?? otherwise);
  const width = whole(tags.WIDTH, 0);
  const height = whole(tags.HEIGHT, 0);
  const samples = whole(tags.SAMPLES_PER_PIXEL, 1);
  const bits = whole(tags.BITS_PER_SAMPLE, 1);
  const scheme = whole(tags.COMPRESSION, SCHEME.none);
  const likelyModel = isFax(scheme) ? MODEL.whiteIsZero : samples < 3 ? MODEL.blackIsZero : MODEL.rgb;
  const model = whole(tags.PHOTOMETRIC, likelyModel);
  const chunk = fields.has(tags.TILE_WIDTH)
    ? { width: whole(tags.TILE_WIDTH, 0), height: whole(tags.TILE_HEIGHT, 0) }
    : { width, height: Math.min(whole(tags.ROWS_PER_STRIP, 0) || height, height) };
  // Old files keep their tiles under the tags of strips.
  const offsets = fields.get(tags.TILE_OFFSETS) ?? fields.get(tags.STRIP_OFFSETS);
  if (!offsets || width * height * chunk.width * chunk.height * samples * bits === 0) {
    throw corrupt('A page of the TIFF lacks its size or its pixels');
  }
  checkPixelLimit(limits, { width, height }, 'A page of the TIFF');

  const colors = countColors(model);
  if (samples < colors) throw corrupt(`A page of the TIFF has ${samples} samples a pixel, where it needs ${colors}`);
  const alpha = findAlpha(value, samples - colors, model);
  const planar = value(tags.PLANAR_CONFIGURATION) === 2 && samples > 1;
  const chunkSamples = planar ? 1 : samples;
  const chunksAcross = Math.ceil(width / chunk.width);
  const page: Page = {
    fields,
    value,
    width,
    height,
    orientation: validOrientation(whole(tags.ORIENTATION, 1)),
    scheme,
    model,
    bits,
    sampleKind: (['signed', 'float'] as const)[whole(tags.SAMPLE_FORMAT, 1) - 2] ?? 'unsigned',
    channels: [...Array(colors).keys(), ...(alpha ? [colors + alpha.index] : [])],
    alpha: alpha?.kind,
    planar,
    chunkSamples,
    chunk,
    rowBytes: Math.ceil((chunk.width * chunkSamples * bits) / 8),
    chunksAcross,
    chunksPerPlane: chunksAcross * Math.ceil(height / chunk.height),
    offsets,
    lengths: fields.get(tags.TILE_LENGTHS) ?? fields.get(tags.STRIP_LENGTHS),
  };
  checkSupport(page);
  const bytes = page.rowBytes * chunk.height * page.chunksPerPlane * (planar ? page.channels.length : 1);
  checkLimit(limits, 'maxBytes', bytes, `A page of the TIFF inflates to ${bytes} bytes`);
  return page;
}

/** How many pixels across and down share their colour. JPEG data says this for itself. */
export function subsampling({ model, scheme, value }: Page): [number, number] {
  if (model !== MODEL.ycbcr || scheme === SCHEME.jpeg) return [1, 1];
  return [value(tags.YCBCR_SUBSAMPLING, 0) ?? 2, value(tags.YCBCR_SUBSAMPLING, 1) ?? 2];
}

function countColors(model: number): number {
  if (!Object.values<number>(MODEL).includes(model)) {
    throw unsupported(`This TIFF has a colour model that cannot be read (photometric ${model})`);
  }
  return model === MODEL.cmyk ? 4 : model <= MODEL.blackIsZero || model === MODEL.palette ? 1 : 3;
}

function findAlpha(value: Page['value'], extras: number, model: number) {
  // Some writers of RGBA leave the tag out.
  const untagged = model === MODEL.rgb && extras === 1 ? EXTRA.straightAlpha : undefined;
  for (let index = 0; index < Math.min(extras, 16); index++) {
    const use = value(tags.EXTRA_SAMPLES, index) ?? untagged;
    if (use === EXTRA.straightAlpha) return { index, kind: 'straight' } as const;
    if (use === EXTRA.premultipliedAlpha) return { index, kind: 'premultiplied' } as const;
  }
}

function checkSupport(page: Page): void {
  const { scheme, model, bits, sampleKind, chunkSamples, channels, value } = page;
  if (!Object.values<number>(SCHEME).includes(scheme)) {
    throw unsupported(`This TIFF is compressed with ${OTHER_SCHEMES[scheme] ?? `an unknown scheme (${scheme})`}`);
  }
  const isReadable = sampleKind === 'float' ? [16, 32, 64].includes(bits) : bits <= 16 || [24, 32, 64].includes(bits);
  if (!isReadable || ((scheme === SCHEME.jpeg || model === MODEL.ycbcr) && bits !== 8)) {
    throw unsupported(`This TIFF has ${bits}-bit ${sampleKind} samples`);
  }
  if (channels.some((channel) => (value(tags.BITS_PER_SAMPLE, channel) ?? bits) !== bits)) {
    throw unsupported('This TIFF has samples of differing sizes');
  }
  if (isFax(scheme) && bits * chunkSamples !== 1) throw corrupt('A fax page of the TIFF is not black and white');
  if (model === MODEL.palette && (bits > 16 || value(tags.COLOR_MAP, 3 * 2 ** bits - 1) === undefined)) {
    throw corrupt('A page of the TIFF lacks its palette');
  }
  const [across, down] = subsampling(page);
  if (![across, down].every((factor) => [1, 2, 4].includes(factor)) || (across * down > 1 && chunkSamples !== 3)) {
    throw unsupported(`This TIFF has YCbCr planes that are subsampled ${across}×${down}`);
  }
}
