import { cleanup, render } from '@testing-library/react';
import axe from 'axe-core';
import { StrictMode } from 'react';
import { afterEach, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { encodeImage } from '../../src/codec/encode/encode-image.ts';
import { openImage } from '../../src/codec/index.ts';
import { Recorder } from '../../stories/recorder/recorder.tsx';
import '../../stories/shared/page.css';
import { Studio } from '../../stories/studio/studio.tsx';
import { BLUE, CLEAR, GREEN, pixelAt, RED, solid, WHITE } from './pictures.ts';

const SLOWLY = { timeout: 20_000 };

afterEach(cleanup);

function show(story) {
  const { container } = render(<StrictMode>{story}</StrictMode>);
  // The user's real events drive these pages, so React has no `act` to expect.
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  return container;
}

const button = (name) => page.getByRole('button', { name });

async function press(name, keys) {
  page.getByRole('slider', { name }).element().focus();
  await userEvent.keyboard(keys);
}

async function downloaded() {
  const link = page.getByRole('link', { name: /Download/ });
  await expect.element(link, SLOWLY).toBeVisible();
  const { href, download } = link.element();
  return { name: download, image: await openImage(await (await fetch(href)).blob()) };
}

async function openInStudio(file) {
  const container = show(<Studio />);
  await userEvent.upload(container.querySelector('input[type=file]'), file);
  return container;
}

async function expectAccessible(container) {
  const { violations } = await axe.run(container);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('the studio opens a file, edits it by keyboard and offers the result', async () => {
  const frames = [RED, GREEN, BLUE, WHITE].map((color) => solid(40, 20, color));
  const container = await openInStudio(new File([await encodeImage(frames, { format: 'png' })], 'colours.png'));
  await expect.element(page.getByText('40 × 20'), SLOWLY).toBeVisible();
  await press('First frame', '{ArrowRight}');
  await press('Last frame', '{ArrowLeft}');
  await press('Width', '{End}');
  await press('Top left corner', '{Shift>}{ArrowRight}{ArrowRight}{ArrowRight}{/Shift}');
  await userEvent.click(button('Reverse'));
  await userEvent.click(page.getByRole('radio', { name: 'APNG' }));
  await userEvent.click(button('Export APNG'));

  const { name, image } = await downloaded();
  expect(name).toBe('colours-edited.png');
  expect(image).toMatchObject({ width: 80, height: 40, frameCount: 2 });
  const [first, second] = [await image.frame(0), await image.frame(1)];
  expect([pixelAt(first, 50, 20), pixelAt(second, 50, 20), pixelAt(first, 10, 2)]).toEqual([BLUE, GREEN, CLEAR]);
  await expectAccessible(container);

  await userEvent.click(button('Reverse'));
  await expect.element(page.getByRole('link')).not.toBeInTheDocument();
});

test('the studio shows progress, and an export can be cancelled', async () => {
  show(<Studio />);
  await expect.element(button('Export GIF'), SLOWLY).toBeVisible();
  await press('Width', '{End}');
  await userEvent.click(button('Export GIF'));
  await expect.element(page.getByRole('progressbar')).toBeVisible();
  await userEvent.keyboard('{Enter}');
  await expect.element(page.getByRole('progressbar')).not.toBeInTheDocument();
  await expect.element(page.getByText(/The original is/)).toBeVisible();
});

test('the studio says why a file cannot be opened', async () => {
  await openInStudio(new File(['Not a picture at all'], 'notes.txt'));
  await expect.element(page.getByRole('alert'), SLOWLY).toHaveTextContent(/image/);
});

test('the recorder records its canvas and offers the file', async () => {
  const container = show(<Recorder />);
  await userEvent.click(button('Record'));
  const frames = page.getByText('Frames', { exact: true }).element().nextElementSibling;
  await expect.poll(() => Number(frames.textContent), SLOWLY).toBeGreaterThan(3);
  await userEvent.keyboard('{Enter}');

  const { name, image } = await downloaded();
  expect(name).toBe('recording.gif');
  expect(image).toMatchObject({ width: 640, height: 360 });
  expect(image.frameCount).toBeGreaterThan(1);
  await expectAccessible(container);
});
