import type { AtlasCell, ListedTag } from '../atlas-file.ts';
import { numberOf } from '../frame-names.ts';
import { readName, type JsonObject } from '../values.ts';
import { restoreOrder } from './frame-order.ts';
import type { FrameTag } from './frame-tags.ts';
import { placeTags } from './place-tags.ts';
import { setPivots } from './slices.ts';
import { stackLayers } from './split-layers.ts';
import { partIntoFiles, placeTagsOfFiles } from './tags-of-files.ts';

/** Undoes what Aseprite's export settings, and tools after it, do to the list of frames. */
export function readAseprite(
  listed: AtlasCell[],
  frameTags: FrameTag[],
  meta: JsonObject,
  isHash: boolean,
): { cells: AtlasCell[]; tags: ListedTag[]; warnings: string[] } {
  const warnings: string[] = [];
  if (isHash && hasLostFrames(listed)) {
    warnings.push(
      'Frames seem to be missing, as when their names repeat and the JSON is parsed. ' +
        "Give the atlas's URL or bytes, or export it as an Array.",
    );
  }
  const stacked = stackLayers(listed, meta.layers, warnings);
  const cells = isHash || stacked !== listed ? restoreOrder(stacked) : listed;
  const version = readName(meta.version);
  const files = partIntoFiles(frameTags, cells, warnings);
  const tags = files ? placeTagsOfFiles(files, version) : placeTags(frameTags, cells, version);
  setPivots(meta.slices, files ?? [{ cells, tags: frameTags }], warnings);
  return { cells, tags, warnings };
}

/** Aseprite fills a sheet from its top left corner, and parsing keeps only the last frame of each name. */
function hasLostFrames(cells: readonly AtlasCell[]): boolean {
  return cells.every(
    ({ name, region, size }) => numberOf(name) === undefined && (region.x >= size.width || region.y >= size.height),
  );
}
