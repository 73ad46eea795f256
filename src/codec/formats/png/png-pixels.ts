import type { Pixels, Size } from '../../../base/pixel-types.ts';
import { type PngKernel, totalLength } from '../../../kernels/png/png-kernel.ts';
import { blendWords, colorWords, type Placement } from '../../../pixels/buffers/blend-words.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { createLineBlender, createLineExpander, type ExpandLine } from './png-colors.ts';
import { inflatedSize, type Pass, passesOf, type PngFormat } from './png-format.ts';

/** The most that Deflate can make of one byte. */
const MAX_INFLATION = 1032;
const ZLIB_HEADER_BYTES = 2;

/** The unfiltered scanlines of a picture, as far as its data goes. They last until the kernel is used again. */
export interface Scanlines {
  passes: (Pass & { lines: Uint8Array })[];
  whole: boolean;
}

export function readScanlines(kernel: PngKernel, format: PngFormat, size: Size, data: Uint8Array[]): Scanlines {
  const deflated = format.apple ? data : dropBytes(data, ZLIB_HEADER_BYTES);
  let rest = kernel.inflate(deflated, Math.min(inflatedSize(format, size), totalLength(deflated) * MAX_INFLATION));
  const pixelBytes = Math.ceil((format.channels * format.depth) / 8);
  const passes: Scanlines['passes'] = [];
  for (const pass of passesOf(format, size)) {
    const present = Math.min(pass.rows, Math.floor(rest.length / pass.stride));
    const lines = rest.subarray(0, present * pass.stride);
    const rows = present && kernel.unfilter(lines, pass.stride, pixelBytes);
    if (rows > 0) passes.push({ ...pass, rows, lines });
    if (rows < pass.rows) return { passes, whole: false };
    rest = rest.subarray(lines.length);
  }
  return { passes, whole: true };
}

function dropBytes(parts: Uint8Array[], count: number): Uint8Array[] {
  return parts.map((part) => {
    const rest = part.subarray(count);
    count -= part.length - rest.length;
    return rest;
  });
}

const converters = /* @__PURE__ */ new WeakMap<PngFormat, { expand: ExpandLine; blend?: ExpandLine }>();

export function drawScanlines(
  canvas: Pixels,
  format: PngFormat,
  passes: Scanlines['passes'],
  { x, y, blends }: Placement = { x: 0, y: 0, blends: false },
): void {
  if (!converters.has(format))
    converters.set(format, { expand: createLineExpander(format), blend: createLineBlender(format) });
  const { expand, blend } = converters.get(format)!;
  const words = colorWords(canvas);
  for (const { lines, stride, left, top, stepX, stepY, columns, rows } of passes) {
    const drawLine = stepX === 1 && (blends ? blend : expand);
    const line = new Int32Array(drawLine ? 0 : columns);
    for (let row = 0; row < rows; row++) {
      const to = (y + top + row * stepY) * canvas.width + x + left;
      if (drawLine) {
        drawLine(lines, row * stride + 1, words, to, columns);
        continue;
      }
      expand(lines, row * stride + 1, line, 0, columns);
      if (stepX === 1) blendWords(words, to, line, 0, columns, false);
      for (let column = 0; stepX > 1 && column < columns; column++) {
        if (blends) blendWords(words, to + column * stepX, line, column, 1, false);
        else words[to + column * stepX] = line[column];
      }
    }
  }
}

/** Draws into new pixels. In an interlaced picture that is not whole, each pixel stands in for those that are missing. */
export function drawPicture(format: PngFormat, size: Size, { passes, whole }: Scanlines): Pixels {
  const { width, height } = size;
  const pixels = createPixels(width, height);
  const words = colorWords(pixels);
  for (const pass of passes) {
    drawScanlines(pixels, format, [pass]);
    const { left, top, stepX, stepY, rows } = pass;
    if (whole || stepX === 1) continue;
    for (let y = top; y < top + rows * stepY; y += stepY) {
      for (let x = left; x < width; x += stepX) {
        const right = Math.min(x - left + stepX, width);
        const bottom = Math.min(y - top + stepY, height);
        for (let row = y; row < bottom; row++) words.fill(words[y * width + x], row * width + x, row * width + right);
      }
    }
  }
  return pixels;
}
