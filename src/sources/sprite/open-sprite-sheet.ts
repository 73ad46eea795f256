import { checkLimit, checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Animation, OpenContext } from '../animation/animation.ts';
import { withGivenTags } from '../animation/given-tags.ts';
import { loadImage } from '../still/load-image.ts';
import { checkDuration, durationOf } from '../still/still-image.ts';
import { givenAtlas } from './atlas-input.ts';
import { CellPainter } from './cell-painter.ts';
import { checkSheet } from './check-sheet.ts';
import { badAtlas } from './formats/values.ts';
import { gridLayout, rectsLayout, type Layout } from './layout.ts';
import { loadAtlas } from './load-atlas.ts';
import { hasCues } from './read-atlas.ts';
import type { AtlasOptions, GridOptions, RectsOptions, SpriteSheet } from './sprite-sheet.ts';

/** Adds the images that it loads to `sheets`. */
type LoadLayout = (sheets: ImageBitmap[]) => Promise<Layout>;

export async function openSpriteSheet(source: SpriteSheet, context: OpenContext): Promise<Animation> {
  checkSheet(source);
  if ('atlas' in source) return openAtlas(source, context);
  return openWhole(source, context, (sheets) => loadCells(source, context, sheets));
}

async function openAtlas(source: SpriteSheet & AtlasOptions, atlasContext: OpenContext): Promise<Animation> {
  const input = await givenAtlas(source, atlasContext);
  // A hash is that of one file: of the atlas, if it has been held to it.
  const context = typeof source.atlas === 'string' ? withoutIntegrity(atlasContext) : atlasContext;
  const { content } = input;
  if ('text' in content && hasCues(content.text)) {
    const { openStoryboard } = await loadCode(() => import('./storyboard/open-storyboard.ts'));
    return openStoryboard(content.text, input, source, context);
  }
  return openWhole(source, context, (sheets) => loadAtlas(input, source, context, sheets));
}

function withoutIntegrity(context: OpenContext): OpenContext {
  return { ...context, fetchOptions: { ...context.fetchOptions, integrity: undefined } };
}

/** Loads all the sheets. Every frame is then ready at once. */
async function openWhole(source: SpriteSheet, context: OpenContext, loadLayout: LoadLayout): Promise<Animation> {
  const sheets: ImageBitmap[] = [];
  const free = (): void => sheets.forEach((sheet) => sheet.close());
  try {
    const animation = animate(await loadLayout(sheets), sheets, source, context);
    context.signal.throwIfAborted();
    context.signal.addEventListener('abort', free, { once: true });
    return animation;
  } catch (error) {
    free();
    throw error;
  }
}

async function loadCells(
  source: GridOptions | RectsOptions,
  context: OpenContext,
  sheets: ImageBitmap[],
): Promise<Layout> {
  const count = 'rects' in source ? source.rects.length : (source.frameCount ?? source.columns * (source.rows ?? 1));
  checkLimit(resolveLimits(context.limits), 'maxFrames', count, `The sheet has ${count} frames`);
  const sheet = await loadImage(source.image, context);
  sheets.push(sheet);
  return 'rects' in source ? rectsLayout(source.rects, sheet) : gridLayout(source, sheet);
}

function animate(
  { cells, tags: ownTags, pivot, warnings }: Layout,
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
  checkPixelLimit(resolveLimits(limits), box, pivot ? 'Lined up on its pivots, the picture' : 'The largest frame');

  const painter = new CellPainter(sheets, box);
  const durations = cells.map((cell, index) => durationOf(duration, index, cell.duration));
  return {
    info: { ...box, durations, loopCount: 0, complete: true, tags, pivot, warnings },
    get sheetBytes() {
      return painter.bytes;
    },
    async request({ indexes, deliver }) {
      for (const index of indexes) deliver(index, painter.picture(cells[index]));
    },
  };
}
