import type { Pixels, Rect } from '../../../../base/pixel-types.ts';
import { packColor } from '../../../../pixels/palette/histogram.ts';
import { clip } from '../../../../pixels/buffers/rect.ts';
import { wordsOf } from '../../../../pixels/geometry/result.ts';
import { BLOCK, type MaskedBlocks } from './mask-blocks.ts';

const NEIGHBOURS = [-1, 0, 1];

/**
 * Gives the clear pixels of a masked patch a colour, in place. Lossy data mixes the colours of neighbours whatever their
 * alpha, so black ones would darken the edge of all that is drawn. `picture` is what shows once the patch is drawn.
 */
export function colorClearPixels({ pixels: patch, drawn }: MaskedBlocks, picture: Pixels): void {
  const words = wordsOf(patch);
  const columns = Math.ceil(patch.width / BLOCK);
  const isDrawn = (row: number, column: number): boolean =>
    column >= 0 && column < columns && drawn[row * columns + column] === 1;
  const isNearDrawn = (row: number, column: number): boolean =>
    NEIGHBOURS.some((down) => NEIGHBOURS.some((across) => isDrawn(row + down, column + across)));

  let color = 0;
  for (let row = 0; row * BLOCK < patch.height; row++) {
    for (let column = 0; column < columns; column++) {
      const block = clip({ x: column * BLOCK, y: row * BLOCK, width: BLOCK, height: BLOCK }, patch);
      // Far from all that is drawn, the last colour goes on, which is the cheapest.
      if (isNearDrawn(row, column)) color = meanColor(picture, block) ?? color;
      fillClear(words, patch.width, block, color);
    }
  }
}

/** As the word of a clear pixel. Undefined if the block shows nothing. */
function meanColor({ data, width: stride }: Pixels, { x, y, width, height }: Rect): number | undefined {
  let [red, green, blue, weight] = [0, 0, 0, 0];
  for (let row = y; row < y + height; row++) {
    for (let at = (row * stride + x) * 4, end = at + width * 4; at < end; at += 4) {
      const alpha = data[at + 3];
      red += data[at] * alpha;
      green += data[at + 1] * alpha;
      blue += data[at + 2] * alpha;
      weight += alpha;
    }
  }
  if (weight === 0) return undefined;
  return packColor([red, green, blue].map((sum) => Math.round(sum / weight))) & 0xffffff;
}

function fillClear(words: Uint32Array, stride: number, { x, y, width, height }: Rect, color: number): void {
  for (let row = y; row < y + height; row++) {
    for (let at = row * stride + x, end = at + width; at < end; at++) words[at] ||= color;
  }
}
