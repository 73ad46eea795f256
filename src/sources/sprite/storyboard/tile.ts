import { ImageError } from '../../../base/image-error.ts';
import type { Rect, Size } from '../../../base/pixel-types.ts';
import { badLine, describeLine, type Line } from './line.ts';

/** The part of a sheet that a cue's text names. */
export interface Tile {
  /** The sheet's URL, which may be relative. */
  path: string;
  region: Rect;
  unit: 'pixel' | 'percent';
  line: Line;
}

const WHOLE_SHEET = { region: { x: 0, y: 0, width: 100, height: 100 }, unit: 'percent' } as const;

const XYWH = /[#&]xywh=([^&]*)/g;
const REGION = /^(?:(pixel|percent):)?([\d.]+),([\d.]+),([\d.]+),([\d.]+)$/;
const SURELY_IMAGE = /[#&]xywh=|^(https?|blob|data):|\.(jpe?g|png|webp|avif|gif|svg|bmp)($|[?#])/i;

/** Any word is a relative URL, so only its looks tell a cue's text from a subtitle. */
export function namesImage(text: string): boolean {
  const isPathOrQuery = /[/=]/.test(text) && !/[\s<>]/.test(text);
  return isPathOrQuery || SURELY_IMAGE.test(text);
}

/** Reads a cue's text: a URL, with a region as Media Fragments write it. */
export function readTile(line: Line): Tile {
  const url = line.text.replaceAll('&amp;', '&');
  if (!namesImage(url)) {
    const wayOut = 'Give a storyboard, and not a file of subtitles or chapters.';
    throw new ImageError('unsupported', `${describeLine(line)} is not the URL of an image. ${wayOut}`);
  }
  const [path] = url.split('#');
  if (path === '') throw badLine(line, 'has no URL before its "#"');
  if (path.includes('\ufffd')) throw badLine(line, 'is not text in UTF-8');
  const fragment = url.slice(path.length);
  // Of several, the last counts.
  const xywh = [...fragment.matchAll(XYWH)].at(-1)?.[1];
  if (xywh !== undefined) return { path, line, ...readRegion(xywh, line) };
  const isMisspelled = /^#x|,/i.test(fragment);
  if (isMisspelled) throw badRegion(line);
  return { path, line, ...WHOLE_SHEET };
}

/** Where a tile lies on its sheet, in whole pixels. It may reach past the edge. */
export function pixelsOf({ region, unit }: Tile, sheet: Size): Rect {
  const [across, down] = unit === 'percent' ? [sheet.width / 100, sheet.height / 100] : [1, 1];
  return {
    x: Math.round(region.x * across),
    y: Math.round(region.y * down),
    width: Math.max(Math.round(region.width * across), 1),
    height: Math.max(Math.round(region.height * down), 1),
  };
}

function readRegion(xywh: string, line: Line): Pick<Tile, 'region' | 'unit'> {
  const plain = xywh.replace(/%2c/gi, ',').replace(/%3a/gi, ':').replace(/\s/g, '');
  const [, unit = 'pixel', ...numbers] = REGION.exec(plain) ?? [];
  const [x, y, width, height] = numbers.map(Number);
  if (![x, y, width, height].every(Number.isFinite)) throw badRegion(line);
  if (width === 0 || height === 0) throw badLine(line, 'has an empty region');
  if (unit === 'percent' && Math.max(x, y, width, height) > 100) throw badLine(line, 'has a percentage over 100');
  return { region: { x, y, width, height }, unit: unit as Tile['unit'] };
}

function badRegion(line: Line): ImageError {
  return badLine(line, 'does not give its region in the form "#xywh=160,0,160,90"');
}
