import type { AtlasCell } from '../atlas-file.ts';
import { numberedRuns, numberOf } from '../frame-names.ts';
import { objectsIn, quote, readName, type JsonObject } from '../values.ts';

const WAY_OUT = 'Export it again with "Split Layers" off.';

/** The blend modes that a canvas has too, once "hsl_" is taken off and "_" is a hyphen. It lacks subtract and divide. */
const SHARED_MODES =
  /^(multiply|screen|overlay|darken|lighten|color-(dodge|burn)|(hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;

/**
 * "Split Layers" gives each layer of a frame a cell of its own, named like "hero (hat) 3.aseprite". This joins them.
 * Where there is nothing to join, it gives back the same list.
 */
export function stackLayers(cells: AtlasCell[], listedLayers: unknown, warnings: string[]): AtlasCell[] {
  const layers = objectsIn(listedLayers);
  const depths = new Map(layers.map((layer, depth) => [readName(layer.name), depth]));
  const parts = cells.flatMap((cell) => {
    const [, title, layer, rest] = splitAtLayer(cell.name) ?? [];
    // With no list of layers, only Aseprite's own pattern is trusted, and "hero (2)" is more likely a second file.
    const isLayer = layers.length > 0 ? depths.has(layer) : /\D/.test(layer) && /\.ase(prite)?$/i.test(rest);
    return title && isLayer ? { cell, layer, frameName: title + rest } : [];
  });
  const isSplit = parts.length === cells.length && new Set(parts.map(({ layer }) => layer)).size > 1;
  if (!isSplit || !namesTellFrames(cells)) {
    if (isSplit || namesTellLayers(cells, depths)) {
      warnings.push(`The atlas's layers play one after another. ${WAY_OUT}`);
    }
    return cells;
  }

  // A layer's opacity is in its exported pixels already.
  const blends = readBlends(layers, new Set(parts.map(({ layer }) => layer)), warnings);
  for (const { cell, layer } of parts) cell.blend = blends.get(layer);

  // The frames keep the order in which they are listed, which tells the files of a sheet apart.
  const order = new Set(parts.map(({ frameName }) => frameName));
  const frames = new Map<string, AtlasCell>();
  for (const { cell, frameName } of parts.sort((a, b) => (depths.get(a.layer) ?? 0) - (depths.get(b.layer) ?? 0))) {
    const bottom = frames.get(frameName);
    if (bottom) {
      bottom.above ??= [];
      bottom.above.push(cell);
    } else {
      frames.set(frameName, { ...cell, name: frameName });
    }
  }
  return [...order].map((frameName) => frames.get(frameName)!);
}

/** How a canvas is to draw each of the `exported` layers that has a blend mode. */
function readBlends(
  layers: readonly JsonObject[],
  exported: ReadonlySet<string>,
  warnings: string[],
): Map<string, GlobalCompositeOperation> {
  const groups = new Set(layers.map(({ group }) => readName(group)));
  const modes = layers.map(({ name, blendMode }) => [readName(name) ?? '', readName(blendMode) ?? 'normal'] as const);
  // Groups, or files of one sheet, may each have a layer of one name, and a frame's name does not tell them apart.
  const lastModes = new Map(modes);
  const inDoubt = new Set(modes.filter(([name, mode]) => mode !== lastModes.get(name)).map(([name]) => name));

  const blends = new Map<string, GlobalCompositeOperation>();
  for (const [name, mode] of modes) {
    const isInUse = exported.has(name) || groups.has(name);
    if (mode === 'normal' || !isInUse) continue;
    // A group's mode is for all of its layers as one, and they come apart.
    const blend = exported.has(name) && !inDoubt.has(name) && canvasBlend(mode);
    if (blend) blends.set(name, blend);
    else warnings.push(`The layer ${quote(name)} is drawn without its blend mode, ${quote(mode)}. ${WAY_OUT}`);
  }
  return blends;
}

function canvasBlend(mode: string): GlobalCompositeOperation | undefined {
  if (mode === 'addition') return 'lighter';
  const name = mode.replace(/^hsl_/, '').replace('_', '-');
  return SHARED_MODES.test(name) ? (name as GlobalCompositeOperation) : undefined;
}

/** Matches the title, the layer and the rest. The title may have brackets of its own, and the layer one pair. */
function splitAtLayer(name: string): RegExpExecArray | null {
  // No real name is longer, and the match is slow on one that is.
  if (name.length > 256) return null;
  return /^(.+?) \(((?:[^()]|\([^()]*\))+)\)((?: #.*)?(?: \d+)?(?:\.\w+)?)$/.exec(name);
}

/** Only a sprite of one frame can do without frame numbers. */
function namesTellFrames(cells: readonly AtlasCell[]): boolean {
  const unnumbered = cells.map(({ name }) => name).filter((name) => numberOf(name) === undefined);
  return new Set(unnumbered).size === unnumbered.length;
}

/** Under a pattern of the user's own, such as "hat_3", layers cannot be told from animations for certain. */
function namesTellLayers(cells: readonly AtlasCell[], layers: Map<string | undefined, number>): boolean {
  const stems = [...numberedRuns(cells.map(({ name }) => name)).keys()];
  const named = stems.map((stem) => [stem, ...stem.split(/[\s_/-]/)].find((word) => layers.has(word)));
  return !named.includes(undefined) && new Set(named).size > 1;
}
