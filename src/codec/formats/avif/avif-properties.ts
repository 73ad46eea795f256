import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

/** The boxes that describe a picture, by type. The first of each type counts. */
export type Properties = [type: string, content: Uint8Array][];

/** The size at which browsers show a picture that is stored at this size. */
export function shownSize(stored: Size, properties: Properties): Size {
  const find = (name: string) => properties.find(([type]) => type === name)?.[1];
  const aperture = find('clap');
  const { width, height } = (aperture && cornerCrop(stored, aperture)) ?? stored;
  const isOnSide = (find('irot')?.[0] ?? 0) % 2 === 1;
  return isOnSide ? { width: height, height: width } : { width, height };
}

/** Chromium follows a clean aperture only if it starts at the top left corner. */
function cornerCrop(stored: Size, aperture: Uint8Array): Size | undefined {
  const data = new ByteReader(aperture, 'big');
  const [width, height, fromCenterX, fromCenterY] = Array.from({ length: 4 }, () => (data.u32() | 0) / data.u32());
  const fits = (length: number, whole: number, fromCenter: number) =>
    Number.isInteger(length) && length > 0 && length <= whole && 2 * fromCenter === length - whole;
  return fits(width, stored.width, fromCenterX) && fits(height, stored.height, fromCenterY)
    ? { width, height }
    : undefined;
}

export function iccProfile(properties: Properties): Uint8Array | undefined {
  for (const [type, content] of properties) {
    const kind = String.fromCharCode(...content.subarray(0, 4));
    if (type === 'colr' && (kind === 'prof' || kind === 'rICC')) return new Uint8Array(content.subarray(4));
  }
}

/** Whether these describe an alpha plane. Older files use the name that HEVC has for one. */
export function describesAlpha(properties: Properties): boolean {
  return properties.some(
    ([type, content]) => /^aux[Ci]$/.test(type) && /:alpha|:auxid:1/.test(new TextDecoder().decode(content)),
  );
}
