// Real input and screenshots, alike in every engine. The drivers' side is in `engines`.
import { onTestFinished, vi } from 'vitest';
import { commands, page, server, userEvent } from 'vitest/browser';
import { animationFrames } from './view.ts';

type Point = { x: number; y: number };
/** An element, also one in a nested frame, or a point in the test's viewport. */
type Target = Element | Point;

export const engine = server.browser as 'chromium' | 'firefox' | 'webkit';

/** WebKitGTK's driver has no touch. */
export const canTap = engine !== 'webkit';
export const canSwipe = engine === 'chromium';
/** Whether `setPixelRatio` and `setReducedMotion` work. */
export const canEmulate = engine === 'chromium';

/** `offset` counts from an element's top left corner, and defaults to its middle. */
export const movePointer = (target: Target, offset?: Point) => commands.mouse('move', ...aimAt(target, offset));
export const click = (target: Target, offset?: Point) => commands.mouse('click', ...aimAt(target, offset));
export const tap = (target: Target, offset?: Point) => commands.tap(...aimAt(target, offset));
/** Draws a finger from the target's middle, by a distance. */
export const swipe = (target: Target, by: Point) => commands.swipe(...aimAt(target), by);
export const pressPointer = () => commands.mouse('down');
export const releasePointer = () => commands.mouse('up');

/** Drags a file in from outside the browser, in Chromium. `path` counts from the repository's root. */
export async function dragFile(path: string, target: Target) {
  for (const type of ['dragEnter', 'dragOver']) await commands.dragFile(type, ...aimAt(target), path);
}

/** As `dragFile`, and lets go. */
export async function dropFile(path: string, target: Target) {
  await dragFile(path, target);
  await commands.dragFile('drop', ...aimAt(target), path);
}

/** Moves the pointer out of the test's frame. */
export const movePointerAway = () => movePointer({ x: innerWidth + 20, y: 20 });

/** Presses keys in turn, such as `'Tab'`, `'Space'`, `'k'` or `'Shift+ArrowLeft'`. */
export async function press(...keys: string[]) {
  for (const chord of keys) {
    const [key, ...modifiers] = chord.split('+').reverse();
    const [down, up] = [modifiers.map((name) => `{${name}>}`), modifiers.map((name) => `{/${name}}`)];
    await userEvent.keyboard([...down, key === 'Space' ? ' ' : `{${key}}`, ...up].join(''));
  }
}

/** What the screen shows in an element's rectangle, in device pixels. */
export async function screenshot(element: Element): Promise<ImageData> {
  const { width, height } = element.getBoundingClientRect();
  const corner = aimAt(element, { x: 0, y: 0 });
  // WebKit's driver takes what was last painted, and painting runs behind the page.
  await animationFrames(3);
  const png = await fetch(`data:image/png;base64,${await commands.screenshotOfWindow()}`);
  const picture = await createImageBitmap(await png.blob());
  const [left, top, ...size] = [...corner, width, height].map((length) => Math.round(length * devicePixelRatio));
  const canvas = Object.assign(document.createElement('canvas'), { width: size[0], height: size[1] });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context.drawImage(picture, -left, -top);
  picture.close();
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

/** Lasts until the test ends. */
export async function setPixelRatio(ratio: number) {
  async function set(value) {
    await emulate(commands.setPixelRatio(value), `(resolution: ${value}dppx)`);
    // Under emulation, a frame tells its media queries' listeners only when its size changes too.
    const [width, height] = [innerWidth, innerHeight];
    for (const extra of [1, 0]) {
      await page.viewport(width, height + extra);
      await animationFrames(2);
    }
  }
  onTestFinished(() => set(1));
  await set(ratio);
}

/** Lasts until the test ends. */
export async function setReducedMotion(reduced: boolean) {
  const set = (value) =>
    emulate(commands.setReducedMotion(value), `(prefers-reduced-motion: ${value ? 'reduce' : 'no-preference'})`);
  onTestFinished(() => set(false));
  await set(reduced);
}

async function emulate(command: Promise<unknown>, query: string) {
  await command;
  await vi.waitUntil(() => matchMedia(query).matches, { timeout: 15_000, interval: 10 });
  // Listeners hear of the change in the next frame.
  await animationFrames(1);
}

/** The target's place in the browser's window. An element is scrolled into view first. */
function aimAt(target: Target, offset?: Point): [number, number] {
  if (!('ownerDocument' in target)) return inWindow(target, window);
  target.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const box = target.getBoundingClientRect();
  const { x, y } = offset ?? { x: box.width / 2, y: box.height / 2 };
  return inWindow({ x: box.x + x, y: box.y + y }, target.ownerDocument.defaultView);
}

function inWindow({ x, y }: Point, { frameElement: frame, parent }: Window): [number, number] {
  if (!frame) return [x, y];
  const box = frame.getBoundingClientRect();
  return inWindow({ x: box.x + frame.clientLeft + x, y: box.y + frame.clientTop + y }, parent);
}
