// What loads only once a colour space other than sRGB is met.
export { applyColorTables } from './apply-color-tables.ts';
export { createColorTables } from './color-tables.ts';
export { readColorModel } from './color-model.ts';
