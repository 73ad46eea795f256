// Over BiDi, Playwright cannot place an element that is inside the tests' iframe. These go by its coordinates instead.
import { commands, page, userEvent } from 'vitest/browser';

function pointIn(target, position = undefined) {
  const element = target.element?.() ?? target;
  element.scrollIntoView({ block: 'nearest' });
  const [box, frame] = [element, frameElement].map((each) => each.getBoundingClientRect());
  const { x, y } = position ?? { x: box.width / 2, y: box.height / 2 };
  const scale = frame.width / innerWidth;
  return [frame.x + (box.x + x) * scale, frame.y + (box.y + y) * scale];
}

page.screenshot = ({ element }) => {
  const [x, y] = pointIn(element, { x: 0, y: 0 });
  const [right, bottom] = pointIn(element, { x: element.offsetWidth, y: element.offsetHeight });
  return commands.screenshotOf({ x, y, width: right - x, height: bottom - y });
};
userEvent.hover = (target) => commands.mouse('move', ...pointIn(target));
userEvent.click = (target, { position } = {}) => commands.mouse('click', ...pointIn(target, position));
userEvent.dragAndDrop = async (from, to, { sourcePosition, targetPosition } = {}) => {
  await commands.mouse('move', ...pointIn(from, sourcePosition));
  await commands.mouse('down');
  await commands.mouse('move', ...pointIn(to, targetPosition));
  await commands.mouse('up');
};
