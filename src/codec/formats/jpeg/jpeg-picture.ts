import type { Size } from '../../../base/pixel-types.ts';
import { inverseDct } from './jpeg-idct.ts';
import type { FrameHeader } from './jpeg-markers.ts';

/** One component, at its own resolution and padded to whole coding units. */
export interface Plane extends Size, Component {
  stride: number;
  samples: Uint8ClampedArray;
  /** The coefficients that progressive scans build up. */
  blocks: Int16Array | undefined;
  /** Set by the first scan that holds this component. */
  quantizer: Float64Array | undefined;
}

type Component = FrameHeader['components'][number];

export interface JpegPicture extends Size {
  progressive: boolean;
  planes: Plane[];
  /** The size of a coding unit in blocks, and the picture's in coding units. */
  across: number;
  down: number;
  unitColumns: number;
  unitRows: number;
  /** How many rows from the top have been decoded. */
  rows: number;
  damaged: boolean;
  /** Whether the first three components are YCbCr. */
  ycc: boolean;
}

export function createPicture({ width, height, progressive, components }: FrameHeader): JpegPicture {
  const across = Math.max(...components.map((component) => component.across));
  const down = Math.max(...components.map((component) => component.down));
  const unitColumns = Math.ceil(width / (8 * across));
  const unitRows = Math.ceil(height / (8 * down));
  const planes = components.map((component) => {
    const stride = unitColumns * component.across * 8;
    const length = stride * unitRows * component.down * 8;
    return {
      ...component,
      width: Math.ceil((width * component.across) / across),
      height: Math.ceil((height * component.down) / down),
      stride,
      // What no scan reaches is grey, or adds no colour.
      samples: new Uint8ClampedArray(length).fill(128),
      blocks: progressive ? new Int16Array(length) : undefined,
      quantizer: undefined,
    };
  });
  const ycc = planes.length === 3 && String.fromCharCode(...planes.map(({ id }) => id)) !== 'RGB';
  return { width, height, progressive, planes, across, down, unitColumns, unitRows, rows: 0, damaged: false, ycc };
}

/** Turns the coefficients of a progressive picture into samples. */
export function finishPicture(picture: JpegPicture): void {
  for (const { blocks, quantizer, samples, stride, down } of picture.planes) {
    if (!blocks || !quantizer) continue;
    for (let y = 0, at = 0; y < (picture.rows * down) / picture.down; y += 8) {
      for (let x = 0; x < stride; x += 8, at += 64) inverseDct(blocks, at, quantizer, samples, y * stride + x, stride);
    }
  }
}
