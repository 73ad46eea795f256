// Input as WebDriver's actions, which Firefox and WebKit both take.
import { parseKeyDef } from '@vitest/browser';

const KEY_CODES = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  Space: ' ',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  Meta: '\uE03D',
};

const move = (x, y) => ({ type: 'pointerMove', x: Math.floor(x), y: Math.floor(y), duration: 0 });
const DOWN = { type: 'pointerDown', button: 0 };
const UP = { type: 'pointerUp', button: 0 };
const pointer = (pointerType, actions) => [{ type: 'pointer', id: pointerType, parameters: { pointerType }, actions }];

export function mouseActions(action, x, y) {
  return pointer('mouse', { move: [move(x, y)], down: [DOWN], up: [UP], click: [move(x, y), DOWN, UP] }[action]);
}

export const tapActions = (x, y) => pointer('touch', [move(x, y), DOWN, UP]);

/** Takes the notation of `userEvent.keyboard`, and keeps the keys that stay down in the set `held`. */
export function keyActions(text, held) {
  const actions = [];
  for (const { keyDef, releasePrevious, releaseSelf, repeat } of parseKeyDef(text)) {
    const { key } = keyDef;
    const value = key.length === 1 ? key : KEY_CODES[key];
    if (!value) throw new Error(`The key ${key} has no WebDriver code here. Add it to KEY_CODES.`);
    if (held.delete(key)) actions.push({ type: 'keyUp', value });
    if (releasePrevious) continue;
    actions.push(...Array(repeat).fill({ type: 'keyDown', value }));
    if (releaseSelf) actions.push({ type: 'keyUp', value });
    else held.add(key);
  }
  return [{ type: 'key', id: 'keyboard', actions }];
}
