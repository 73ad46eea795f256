// Holds files and imports against the layout. Each function gives a message, or undefined where all is well.
import { fork } from './circles.js';
import { LAYERS, LINES, MAX_LOOSE_FILES, ONLY_ENTRIES, OTHER_FILES } from './layout.js';

const NO_PLACE = 'has no place in the layout. Move it, or add it to scripts/structure/layout.js.';

export function checkPlace(file, files) {
  const [layer, child] = file.split(/(?<=\/)/);
  if (!LAYERS[layer]) return `${layer} ${NO_PLACE}`;
  if (LINES[layer] && lineOf(layer, child) < 0) return `${layer}${child} ${NO_PLACE}`;
  const folder = folderOf(file);
  const most = MAX_LOOSE_FILES[folder];
  if (most === undefined) return undefined;
  const count = [...files.keys()].filter((other) => folderOf(other) === folder).length;
  return count > most ? `At most ${most} files may lie directly in ${folder}, not ${count}.` : undefined;
}

export function checkDirection(file, target) {
  const { folder, from, to } = fork(file, target);
  if (folder === '' && ONLY_ENTRIES[from] && !ONLY_ENTRIES[from].includes(target)) {
    return `${from} may not import ${target}. It may import: ${ONLY_ENTRIES[from].join(', ')}.`;
  }
  if (folder === '' && LAYERS[from] && !LAYERS[from].includes(to)) {
    return `${from} may not import ${to}. It may import: ${LAYERS[from].join(', ') || 'nothing'}.`;
  }
  if (!LINES[folder]) return undefined;
  const [ownLine, targetLine] = [lineOf(folder, from), lineOf(folder, to)];
  if (targetLine < 0 || targetLine >= ownLine) return undefined;
  const order = LINES[folder].map((line) => line.join(', ')).join('; then ');
  return `In ${folder}, ${from} may not import ${to}, which is on a line above it. The order is: ${order}.`;
}

const folderOf = (file) => file.slice(0, file.lastIndexOf('/') + 1);

function lineOf(layer, child) {
  const find = (name) => LINES[layer].findIndex((line) => line.includes(name));
  return find(child) >= 0 || child.endsWith('/') ? find(child) : find(OTHER_FILES);
}
