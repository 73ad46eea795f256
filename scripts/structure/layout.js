// The layout of `src`, as the linter enforces it. A folder's name ends in a slash.

/** The layers that each layer stands on. */
const FOUNDATIONS = {
  'base/': [],
  'timeline/': ['base/'],
  'kernels/': ['base/'],
  'pixels/': ['kernels/'],
  'canvas/': ['pixels/'],
  'codec/': ['pixels/'],
  'worker/': ['codec/', 'canvas/'],
  'sources/': ['worker/'],
  'frames/': ['sources/'],
  'player/': ['frames/', 'timeline/'],
  'view/': ['player/'],
  'controls/': ['player/'],
  'react/': ['view/', 'controls/'],
  'element/': ['view/', 'controls/'],
  'edit/': ['worker/'],
  'video/': ['sources/'],
  'cli/': ['edit/'],
  'player.ts': ['view/'],
  'index.ts': ['react/'],
};

const allBelow = (layer) => [...new Set(FOUNDATIONS[layer].flatMap((below) => [below, ...allBelow(below)]))];

/** What each child of `src` may import, beside itself. */
export const LAYERS = Object.fromEntries(Object.keys(FOUNDATIONS).map((layer) => [layer, allBelow(layer)]));

/** Of all that lies below them, these layers may import only public entries. */
export const ONLY_ENTRIES = { 'cli/': ['edit/index.ts', 'codec/index.ts'] };

/** Stands for the files of a layer that no line names. */
export const OTHER_FILES = 'other files';

/** Inside these layers, nothing imports from a line above its own. */
export const LINES = {
  'codec/': [[OTHER_FILES], ['decode/', 'encode/'], ['formats/'], ['parts/']],
  'worker/': [['index.ts', 'client/', 'entries/'], ['host/'], ['messages/']],
  'player/': [[OTHER_FILES], ['intent/'], ['flash/'], ['track/', 'page/'], ['display/'], ['types.ts', 'options.ts']],
};

/** How many files may lie directly in a folder. */
export const MAX_LOOSE_FILES = { 'codec/': 3 };
