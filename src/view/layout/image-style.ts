import { hasIntrinsicSize } from '../../canvas/dom.ts';
import type { Size } from '../../base/pixel-types.ts';

/** Inline styles, by their names in camel case. */
export type Style = Record<string, string | number | undefined>;

/** The `width` and `height` props. */
export interface SizeProps {
  width?: number | string;
  height?: number | string;
}

/** The source's size, which is 0 until it is known, and its pixels for each CSS pixel. */
export interface SourceSize extends Size {
  scale: number;
}

/** A prop as CSS, read as HTML reads the attribute: a number, and a percent sign or anything else. */
export function lengthOf(prop: unknown): string | undefined {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(String(prop)) ?? [];
  return number && number + (percent || 'px');
}

function pixelsOf(prop: unknown): number {
  const length = lengthOf(prop);
  return length?.endsWith('px') ? parseFloat(length) : 0;
}

export function percentOf(prop: unknown): string | undefined {
  const length = lengthOf(prop);
  return length?.endsWith('%') ? length : undefined;
}

/** The size that the props and the source come to where no CSS has a say. A side that is not known yet is 0. */
export function plainSize(source: SourceSize, props: SizeProps): Size {
  const [width, height] = [pixelsOf(props.width), pixelsOf(props.height)];
  const ratio = source.width / source.height;
  return {
    width: width || height * ratio || source.width / source.scale,
    height: height || width / ratio || source.height / source.scale,
  };
}

/** For the server's markup, in which the canvas's attributes hold the rest of its size. */
export function serverStyle(props: SizeProps): Style {
  return { width: percentOf(props.width), height: percentOf(props.height) };
}

/** Lays a canvas out as an `<img>`, whatever the size of its buffer. The variables are for `base-rules.ts`. */
export function layeredStyle(source: SourceSize, props: SizeProps): Style {
  // Until the file tells its size, the props are the best guess at it.
  const guess = { width: pixelsOf(props.width), height: pixelsOf(props.height), scale: 1 };
  const file = source.width > 0 ? source : guess;
  const hasRatio = file.width > 0 && file.height > 0;
  const variables = {
    '--_aik-width': lengthOf(props.width),
    '--_aik-height': lengthOf(props.height),
    '--_aik-aspect-ratio': hasRatio ? `auto ${file.width} / ${file.height}` : 'auto',
  };
  return { ...naturalSize(plainSize(file, {}), hasRatio ? 'var(--_aik-contain, size)' : 'size'), ...variables };
}

/** Where the base rules are forbidden, the props become the natural size, which the page's CSS also overrides. */
export function inlineStyle(source: SourceSize, props: SizeProps): Style {
  if (!hasIntrinsicSize()) return { width: lengthOf(props.width), height: lengthOf(props.height) };
  const [width, height] = [pixelsOf(props.width), pixelsOf(props.height)];
  return {
    ...naturalSize(plainSize(source, props), 'size'),
    ...serverStyle(props),
    // Otherwise the ratio comes from the canvas's own attributes, and a stylesheet can still set another.
    aspectRatio: width && height ? `${width} / ${height}` : undefined,
  };
}

/** Containment hides the buffer, and gives a natural size in its place. */
function naturalSize({ width, height }: Size, contain: string): Style {
  return hasIntrinsicSize() ? { contain, containIntrinsicSize: `${width}px ${height}px` } : {};
}
