import type { Rect } from '../../base/pixel-types.ts';
import { checkDuration, checkFile } from '../still/still-image.ts';
import { hasCues, isAtlasText } from './read-atlas.ts';
import type { AtlasOptions, GridOptions, RectsOptions, SpriteSheet } from './sprite-sheet.ts';

/** Throws for a caller's mistake. `spriteSheet` itself must not, since it is called while rendering. */
export function checkSheet(sheet: SpriteSheet): void {
  if (['atlas', 'rects', 'columns'].filter((layout) => layout in sheet).length !== 1) {
    throw new TypeError('spriteSheet needs exactly one of columns, rects and atlas.');
  }
  if ('atlas' in sheet) return checkAtlas(sheet);
  checkFile(sheet.image, 'image');
  if ('rects' in sheet) checkRects(sheet);
  else checkGrid(sheet);
}

function checkAtlas({ atlas, image, duration }: AtlasOptions): void {
  checkFile(atlas, 'atlas');
  if (image !== undefined) checkFile(image, 'image');
  checkDuration(duration);
  if (typeof atlas !== 'string') return;
  if (atlas.trimStart().startsWith('{')) {
    throw new TypeError('atlas is JSON text, but a string is taken as a URL. Pass JSON.parse(text).');
  }
  if (isAtlasText(atlas) || hasCues(atlas)) {
    throw new TypeError('atlas is the text of a file, but a string is taken as a URL. Pass new Blob([text]).');
  }
}

function checkRects({ rects, duration }: RectsOptions): void {
  if (!Array.isArray(rects) || rects.length === 0) {
    throw new TypeError('rects must list at least one { x, y, width, height }.');
  }
  rects.forEach(({ x, y, width, height }: Rect, index) => {
    checkWhole({ x, y }, 0, `rects[${index}].`);
    checkWhole({ width, height }, 1, `rects[${index}].`);
  });
  checkDuration(duration, rects.length);
}

function checkGrid(grid: GridOptions): void {
  const { columns, rows = 1, frameCount = columns * rows, margin = 0, spacing = 0, duration } = grid;
  checkWhole({ columns, rows, frameCount }, 1);
  checkWhole({ margin, spacing }, 0);
  if (frameCount > columns * rows) {
    throw new RangeError(`frameCount is ${frameCount}, but the grid has only ${columns}×${rows} cells.`);
  }
  checkDuration(duration, frameCount);
}

function checkWhole(values: Record<string, number>, least: number, owner = ''): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isInteger(value) || value < least) {
      throw new RangeError(`${owner}${name} must be a whole number, ${least} or more, not ${JSON.stringify(value)}.`);
    }
  }
}
