// The drivers of Firefox and WebKit cannot place an element that is inside the tests' frame, so `userEvent` goes by
// coordinates there. What no pointer can reach, a list's menu and the file dialog, is staged with events.
import { userEvent } from 'vitest/browser';
import { click, engine, movePointer, movePointerAway, pressPointer, releasePointer } from '../browser.ts';

const elementOf = async (target) => (target instanceof Element ? target : target.findElement());

function announceChange(element) {
  for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
}

userEvent.hover = async (target, { position } = {}) => movePointer(await elementOf(target), position);
userEvent.unhover = movePointerAway;
userEvent.click = async (target, { position } = {}) => click(await elementOf(target), position);
userEvent.dragAndDrop = async (from, to, { sourcePosition, targetPosition } = {}) => {
  await userEvent.hover(from, { position: sourcePosition });
  await pressPointer();
  await userEvent.hover(to, { position: targetPosition });
  await releasePointer();
};

if (engine === 'webkit') {
  const { keyboard } = userEvent;
  userEvent.keyboard = (text) => {
    if (document.activeElement === document.body) window.focus();
    return keyboard(text);
  };
  userEvent.selectOptions = async (target, value) => {
    announceChange(Object.assign(await elementOf(target), { value }));
  };
  userEvent.upload = async (target, file) => {
    const transfer = new DataTransfer();
    transfer.items.add(file);
    announceChange(Object.assign(await elementOf(target), { files: transfer.files }));
  };
}
