import { checkLimit, type Limits } from '../../base/limits.ts';
import type { Size } from '../../base/pixel-types.ts';
import { resolveTags, type FileTags } from './atlas-tags.ts';
import type { AtlasCell, AtlasFile } from './formats/atlas-file.ts';
import { naturalOrder, tagsFromNames } from './formats/frame-names.ts';
import { badAtlas } from './formats/values.ts';
import type { Layout } from './layout.ts';
import { lineUp } from './line-up.ts';
import { joinSpreadTags } from './multipack-tags.ts';

/** Joins the files of an atlas into one animation. Sheets are numbered through all the files. */
export function atlasLayout(files: readonly AtlasFile[], sheets: readonly Size[], limits: Limits): Layout<AtlasCell> {
  const cells: AtlasCell[] = [];
  const listed: FileTags[] = [];
  let firstSheet = 0;
  const tagsOfFiles = joinSpreadTags(files);
  for (const [index, file] of files.entries()) {
    listed.push({ tags: tagsOfFiles[index], first: cells.length });
    const own = file.cutCells?.(sheets.slice(firstSheet, firstSheet + file.images.length)) ?? file.cells;
    for (const cell of own) {
      const above = cell.above?.map((layer) => ({ ...layer, sheet: firstSheet + layer.sheet }));
      cells.push({ ...cell, sheet: firstSheet + cell.sheet, above });
    }
    firstSheet += file.images.length;
  }
  if (cells.length === 0) throw badAtlas('The atlas lists no frames');
  // Each layer costs as much to draw as a frame.
  const count = cells.reduce((sum, { above = [] }) => sum + 1 + above.length, 0);
  checkLimit(limits, 'maxFrames', count, `The atlas has ${count} frames`);

  if (!files.some((file) => file.ordered)) {
    const compare = naturalOrder();
    cells.sort((a, b) => compare(a.name, b.name));
  }
  const pivot = lineUp(cells);

  const { tags, warnings } = resolveTags(listed, cells, limits);
  return {
    cells,
    pivot,
    tags: listed.some((file) => file.tags.length > 0) ? tags : tagsFromNames(cells.map(({ name }) => name)),
    warnings: [...files.flatMap((file) => file.warnings ?? []), ...warnings],
  };
}
