import { checkLimit, checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import type { Animation, OpenContext } from '../animation/animation.ts';
import { withGivenTags } from '../animation/given-tags.ts';
import { loadImage } from '../still/load-image.ts';
import { checkDuration, durationOf } from '../still/still-image.ts';
import { CellPainter } from './cell-painter.ts';
import { checkSheet } from './check-sheet.ts';
import { badAtlas } from './formats/values.ts';
import { gridLayout, rectsLayout, type Layout } from './layout.ts';
import { loadAtlas } from './load-atlas.ts';
import type { SpriteSheet } from './sprite-sheet.ts';

/** Loads a sheet. Every frame is then ready at once. */
export async function openSpriteSheet(source: SpriteSheet, context: OpenContext): Promise<Animation> {
  checkSheet(source);
  const sheets: ImageBitmap[] = [];
  const free = (): void => sheets.forEach((sheet) => sheet.close());
  try {
    const animation = animate(await loadLayout(source, context, sheets), sheets, source, context);
    context.signal.throwIfAborted();
    context.signal.addEventListener('abort', free, { once: true });
    return animation;
  } catch (error) {
    free();
    throw error;
  }
}

async function loadLayout(source: SpriteSheet, context: OpenContext, sheets: ImageBitmap[]): Promise<Layout> {
  if ('atlas' in source) return loadAtlas(source, context, sheets);
  const count = 'rects' in source ? source.rects.length : (source.frameCount ?? source.columns * (source.rows ?? 1));
  checkLimit(resolveLimits(context.limits), 'maxFrames', count, `The sheet has ${count} frames`);
  const sheet = await loadImage(source.image, context);
  sheets.push(sheet);
  return 'rects' in source ? rectsLayout(source.rects, sheet) : gridLayout(source, sheet);
}

function animate(
  { cells, tags: ownTags, warnings }: Layout,
  sheets: readonly ImageBitmap[],
  { duration, tags: givenTags }: SpriteSheet,
  { limits }: OpenContext,
): Animation {
  checkDuration(duration, cells.length);
  const tags = withGivenTags(ownTags, givenTags, cells.length);
  const box = { width: 0, height: 0 };
  for (const { size } of cells) {
    box.width = Math.max(box.width, size.width);
    box.height = Math.max(box.height, size.height);
  }
  if (box.width === 0 || box.height === 0) throw badAtlas('Every frame of the atlas is empty');
  checkPixelLimit(resolveLimits(limits), box, 'The largest frame');

  const painter = new CellPainter(sheets, box);
  const durations = cells.map((cell, index) => durationOf(duration, index, cell.duration));
  return {
    info: { ...box, durations, loopCount: 0, complete: true, tags, warnings },
    get sheetBytes() {
      return painter.bytes;
    },
    async request({ indexes, deliver }) {
      for (const index of indexes) deliver(index, painter.picture(cells[index]));
    },
  };
}
