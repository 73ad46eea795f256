import { ImageError } from '../../../base/image-error.ts';
import type { Limits } from '../../../base/limits.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { orient } from '../../../pixels/geometry/orient.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { decodeChunk } from './tiff-chunk.ts';
import { createRowPainter } from './tiff-colors.ts';
import type { TiffFile } from './tiff-directory.ts';
import type { Page } from './tiff-page.ts';
import { createChannelReader } from './tiff-samples.ts';

/** Decodes a page, one chunk at a time. `painted` counts the pixels that could be read; the rest are transparent. */
export function decodePage(file: TiffFile, page: Page, limits: Limits): { pixels: Pixels; painted: number } {
  const { width, height, chunk, rowBytes, channels, planar } = page;
  const stored = createPixels(width, height);
  const readers = channels.map((channel) => createChannelReader(page, file.order, channel));
  const values = channels.map(() => new Uint16Array(Math.min(chunk.width, width)));
  const paintRow = createRowPainter(page);
  let painted = 0;

  function decodeIfSound(index: number, rows: number): Uint8Array {
    try {
      return decodeChunk(file, page, index, rows, limits);
    } catch (error) {
      if (error instanceof ImageError && error.code === 'corrupt') return new Uint8Array();
      throw error;
    }
  }

  for (let index = 0; index < Math.min(page.chunksPerPlane, page.offsets.count); index++) {
    const left = (index % page.chunksAcross) * chunk.width;
    const top = Math.floor(index / page.chunksAcross) * chunk.height;
    const columns = Math.min(chunk.width, width - left);
    const wanted = Math.min(chunk.height, height - top);
    const planes = (planar ? channels : [0]).map((plane) => decodeIfSound(plane * page.chunksPerPlane + index, wanted));
    const rows = Math.min(wanted, ...planes.map((plane) => Math.floor(plane.length / rowBytes)));
    for (let y = 0; y < rows; y++) {
      channels.forEach((channel, slot) => {
        const row = planes[planar ? slot : 0].subarray(y * rowBytes, (y + 1) * rowBytes);
        readers[slot](row, planar ? 0 : channel, values[slot]);
      });
      const start = ((top + y) * width + left) * 4;
      paintRow(values, stored.data.subarray(start, start + columns * 4));
    }
    painted += rows * columns;
  }
  return { pixels: painted > 0 ? orient(stored, page.orientation) : stored, painted };
}
