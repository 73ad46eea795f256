import { signalledCicp, type ColorSpace } from '../../../pixels/color/color-space.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { startsWith } from '../../parts/metadata/stored-text.ts';
import { iccProfile, type Properties } from './avif-properties.ts';

const IS_MONOCHROME = 0x10;

/** In AVIF, unlike in PNG, a profile comes before code points. */
export function readColorSpace(properties: Properties): ColorSpace {
  const find = (name: string, length: number, start = '') =>
    properties.find(([type, content]) => type === name && content.length >= length && startsWith(content, start))?.[1];
  const icc = iccProfile(properties);
  const codes = icc ? undefined : find('colr', 8, 'nclx');
  const [lightLevel, display] = [find('clli', 2), find('mdcv', 20)];
  const contentPeak = lightLevel && new ByteReader(lightLevel, 'big').u16();
  const displayPeak = display && new ByteReader(display, 'big', 16).u32() / 10_000;
  return {
    cicp: codes && signalledCicp(codes[5], codes[7]),
    icc,
    peakLuminance: contentPeak || displayPeak || undefined,
    channels: (find('av1C', 3)?.[2] ?? 0) & IS_MONOCHROME ? 'gray' : undefined,
  };
}
