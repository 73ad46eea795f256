import { cleanup } from '@testing-library/react';
import { afterEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { BLUE, solid } from '../../edit/pictures.ts';
import { click, movePointer, press, pressPointer, releasePointer } from '../../support/browser.ts';
import { activate, choose, control, open, pressOn, type, until } from './support.tsx';

afterEach(cleanup);

const start = () => open([solid(200, 160, BLUE)]);
const untilValue = (name, value) => expect.element(control('spinbutton', name)).toHaveValue(value);

/** From an element's middle, through shares of the way across another. */
async function drag(element, across, ...shares) {
  await movePointer(element);
  await pressPointer();
  const { left, width } = across.getBoundingClientRect();
  const { top, height } = element.getBoundingClientRect();
  for (const share of shares) await movePointer({ x: left + width * share, y: top + height / 2 });
  await releasePointer();
}

test('two drags of one corner are two steps', async () => {
  const { container } = await start();
  const [corner, picture] = [
    control('slider', 'Top left corner of the crop'),
    container.querySelector('[aria-label=Crop]'),
  ];
  await drag(corner, picture, 0.1, 0.25);
  await until('150 × 160');
  await drag(corner, picture, 0.4, 0.5);
  await until('100 × 160');
  activate('Undo');
  await until('150 × 160');
  activate('Undo');
  await until('200 × 160');
});

test('two drags of a slider are two steps', async () => {
  await start();
  const tilt = control('slider', 'Tilt');
  await drag(tilt, tilt, 0.6, 0.7);
  const first = tilt.value;
  await drag(tilt, tilt, 0.8, 0.9);
  expect(tilt.value).not.toBe(first);
  await press('Control+z');
  await expect.element(tilt).toHaveValue(first);
  await press('Control+z');
  await expect.element(tilt).toHaveValue('0');
});

test('a held key is one step, and a move that goes nowhere is none', async () => {
  await start();
  await pressOn('Top left corner of the crop', 'ArrowRight');
  await userEvent.keyboard('{ArrowRight>4/}');
  await press('ArrowUp');
  await until('195 × 160');
  await press('Control+z');
  await until('199 × 160');
});

test('the keys undo and redo after a click on the page', async () => {
  await start();
  activate('Rotate right');
  await until('160 × 200');
  await click(control('heading', 'Studio'));
  await press('Control+z');
  await until('200 × 160');
  await press('Control+y');
  await until('160 × 200');
  await press('Control+z', 'Control+Shift+z');
  await until('160 × 200');
});

test('in a field, the keys undo all that was typed in one visit', async () => {
  await start();
  await choose('Size');
  await type('Saved width', '100{Tab}');
  await type('Saved width', '150');
  await until('150 × 120');
  await press('Control+z');
  await until('100 × 80');
  await untilValue('Saved width', 100);

  await choose('Caption');
  await userEvent.type(control('textbox', 'Text'), 'Hello there');
  await press('Control+z');
  await expect.element(control('textbox', 'Text')).toHaveValue('');
  await until('100 × 80');
});

test("in the export's own field, the keys leave the edits alone", async () => {
  await start();
  activate('Rotate right');
  await choose('Fit in…');
  await until('Fit in, kB');
  await type('Fit in, kB', '7');
  await press('Control+z');
  await untilValue('Fit in, kB', 1);
  await expect.element(page.getByText('160 × 200')).toBeVisible();
});

test('the saved width holds through a crop and a turn', async () => {
  await start();
  await choose('Size');
  await type('Saved width', '100');
  await choose('Crop');
  await type('Width', '80');
  await until('100 × 200');
  activate('Rotate right');
  await until('100 × 50');
});

test('what a wrong Left or Top has cut off comes back when it is corrected', async () => {
  await start();
  await type('Left', '150');
  await untilValue('Width', 50);
  await type('Top', '150');
  await type('Left', '10');
  await type('Top', '20');
  await until('190 × 140');

  await type('Width', '40');
  await type('Left', '100');
  await until('40 × 140');
});
