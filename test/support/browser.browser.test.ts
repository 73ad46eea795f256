// Checks the drivers, so that a fault of theirs is not taken for the library's.
import { expect, onTestFinished, test } from 'vitest';
import * as browser from './browser.ts';
import { wait } from './view.ts';

function mount(html) {
  const root = Object.assign(document.createElement('div'), { innerHTML: html });
  onTestFinished(() => root.remove());
  return [...document.body.appendChild(root).children];
}

function listen(target, types, describe) {
  const heard = [];
  for (const type of types) target.addEventListener(type, (event) => event.isTrusted && heard.push(describe(event)));
  return heard;
}

const BOX = '<div style="position: fixed; left: 900px; top: 700px; width: 40px; height: 20px; background: red"></div>';

test('the pointer enters, clicks where it is told, and leaves', async () => {
  const [box] = mount(BOX);
  const crossings = listen(box, ['pointerenter', 'pointerleave'], ({ type }) => type);
  const clicks = listen(box, ['click'], ({ clientX, clientY }) => [clientX, clientY]);
  await browser.movePointer(box);
  expect(box.matches(':hover')).toBe(true);
  await browser.click(box);
  await browser.click(box, { x: 1, y: 2 });
  await browser.click({ x: 935, y: 715 });
  await browser.movePointerAway();
  await wait(() => expect(crossings).toEqual(['pointerenter', 'pointerleave']));
  expect(clicks.map(String)).toEqual(['920,710', '901,702', '935,715']);
});

test('the pointer reaches into a nested frame', async () => {
  const [frame] = mount('<iframe style="margin: 50px; border: 9px solid" srcdoc="<button>In</button>"></iframe>');
  await new Promise((resolve) => (frame.onload = resolve));
  const button = frame.contentDocument.querySelector('button');
  const heard = listen(button, ['click'], ({ type }) => type);
  await browser.click(button, { x: 4, y: 4 });
  expect(heard).toEqual(['click']);
});

test('keys move the focus and press a button', async () => {
  const [first, second] = mount('<button>First</button><button>Second</button>');
  const heard = listen(second, ['keydown', 'click'], ({ key, type }) => key ?? type);
  await browser.click(first);
  await browser.press('Tab', 'Enter', 'Space', 'ArrowLeft', 'k');
  expect(heard).toEqual(['Enter', 'click', ' ', 'click', 'ArrowLeft', 'k']);
  await browser.press('Shift+Tab');
  expect(document.activeElement).toBe(first);
});

test.runIf(browser.canTap)('a tap is a touch, and then a click', async () => {
  const [box] = mount(BOX);
  const heard = listen(box, ['pointerdown', 'click'], ({ type, pointerType }) => `${type} ${pointerType}`);
  await browser.tap(box);
  await wait(() => expect(heard).toEqual(['pointerdown touch', 'click touch']));
});

async function expectRedBox(box, ratio) {
  const { width, height, data } = await browser.screenshot(box);
  expect([width, height]).toEqual([40 * ratio, 20 * ratio]);
  expect(new Set(new Uint32Array(data.buffer))).toEqual(new Set([0xff0000ff]));
}

test('a screenshot holds the element and nothing else', () => expectRedBox(mount(BOX)[0], 1));

test.runIf(browser.canEmulate).each([
  ['(resolution: 2dppx)', () => browser.setPixelRatio(2), 2],
  ['(prefers-reduced-motion: reduce)', () => browser.setReducedMotion(true), 1],
])('the page hears of a change to %s', async (query, emulate, ratio) => {
  const heard = listen(matchMedia(query), ['change'], ({ matches }) => matches);
  await emulate();
  await wait(() => expect(heard).toEqual([true]));
  await expectRedBox(mount(BOX)[0], ratio);
});

test('a test can open a popup, which draws', async () => {
  const popup = window.open('', '', 'width=200,height=200');
  onTestFinished(() => popup.close());
  await new Promise((resolve) => popup.requestAnimationFrame(resolve));
  expect(popup.document.visibilityState).toBe('visible');
});
