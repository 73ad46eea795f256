// The layout of `src`, as the linter enforces it. A folder's name ends in a slash.

const STACK = ['base/', 'kernels/', 'pixels/', 'codec/', 'worker/', 'sources/', 'player/'];
const andBelow = (layer) => STACK.slice(0, STACK.indexOf(layer) + 1);

/** What each child of `src` may import, beside itself. */
export const LAYERS = {
  'base/': [],
  'kernels/': andBelow('base/'),
  'pixels/': andBelow('kernels/'),
  'codec/': andBelow('pixels/'),
  'worker/': andBelow('codec/'),
  'sources/': andBelow('worker/'),
  'player/': andBelow('sources/'),
  'react/': ['base/', 'sources/', 'player/'],
  'edit/': andBelow('worker/'),
  'video/': andBelow('sources/'),
  'index.ts': ['base/', 'sources/', 'player/', 'react/'],
};

/** Stands for the files of a layer that no line names. */
export const OTHER_FILES = 'other files';

/** Inside these layers, nothing imports from a line above its own. */
export const LINES = {
  'codec/': [[OTHER_FILES], ['decode/', 'encode/'], ['formats/'], ['parts/']],
  'worker/': [['index.ts', 'client/', 'entries/'], ['host/'], ['messages/']],
  'player/': [
    [OTHER_FILES],
    ['flash/', 'timeline/', 'page/'],
    ['cache/', 'display/'],
    ['types.ts', 'options.ts', 'clock.ts'],
  ],
};

/** How many files may lie directly in a folder. */
export const MAX_LOOSE_FILES = { 'codec/': 3 };
