import { cleanup } from '@testing-library/react';
import { afterEach, describe, expect, test } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { FlashGuard } from '../../../stories/play/flash-guard.tsx';
import { OpenFile } from '../../../stories/play/open-file.tsx';
import { dropFile, setReducedMotion } from '../../support/browser.ts';
import { buildGif } from '../../support/fixtures/gif.ts';
import { BLACK, calm, inTurns, plainGif, WHITE } from '../../support/fixtures/flashes.ts';
import { button, expectAccessible, show } from '../support.tsx';

afterEach(cleanup);

const PATIENTLY = { timeout: 60_000 };
const LARGE = { width: 500, height: 300 };

const player = () => page.getByRole('group', { name: 'Animation' });
const fact = (name) => page.getByText(name, { exact: true }).query()?.nextElementSibling.textContent;
const choose = (contents, name) => userEvent.upload(document.querySelector('[type=file]'), new File([contents], name));

async function expectShown(name) {
  await expect.element(page.getByRole('img', { name }), PATIENTLY).toHaveAttribute('data-status', 'ready');
}

describe.each([
  ['Open your own file', OpenFile],
  ['Flash guard', FlashGuard],
])('%s', (_, Story) => {
  test('a strobe is held until "Play anyway", and is held again when it is chosen again', async () => {
    const frames = inTurns(10, BLACK, WHITE).map((color) => ({ colors: [color, color], delay: 100 }));
    const strobe = buildGif({ ...LARGE, frames, repeats: 0 });
    show(<Story />);
    for (let round = 0; round < 2; round++) {
      await choose(strobe, 'strobe.gif');
      await expectShown('strobe.gif');
      await expect.element(button('Play anyway'), PATIENTLY).toBeVisible();
      await expect.element(player()).not.toHaveAttribute('data-playing');
      await userEvent.click(button('Play anyway'));
      await expect.element(player()).toHaveAttribute('data-playing');
    }
  });

  test('a video that is dropped in a corner of the page plays', async () => {
    show(<Story />);
    await dropFile('test/video/clips/vp9.webm', { x: innerWidth - 3, y: innerHeight - 3 });
    await expectShown('vp9.webm');
    await expect.element(player()).toHaveAttribute('data-playing');
    if (Story === FlashGuard) await expect.element(page.getByText('No flashing found'), PATIENTLY).toBeVisible();
    else expect(fact('Format')).toBe('Video');
  });

  test('an SVG, whose frames the guard cannot see, is not shown', async () => {
    show(<Story />);
    await choose('<svg xmlns="http://www.w3.org/2000/svg" width="500" height="300"/>', 'strobe.svg');
    await expect.element(page.getByText(/“strobe.svg” cannot be checked for flashing/), PATIENTLY).toBeVisible();
    expect(page.getByRole('img', { name: 'strobe.svg' }).query()).toBeNull();
  });

  test('a file that is cut short shows its good frames, and says so', async () => {
    show(<Story />);
    await choose(plainGif(calm(4), LARGE).slice(0, -20), 'cut.gif');
    await expectShown('cut.gif');
    await expect.element(page.getByText(/The GIF breaks off early/), PATIENTLY).toBeVisible();
  });

  test('a text file gets one message, in the words of a user', async () => {
    const container = show(<Story />);
    await choose('Not a picture at all', 'notes.txt');
    await expect.element(page.getByText(/“notes.txt” cannot be opened. It is plain text./)).toBeVisible();
    expect(page.getByRole('alert').elements()).toHaveLength(1);
    expect(button('Try again').query()).toBeNull();
    await expectAccessible(container);
  });
});

test('a file opens without the pause, speed and looping of the last, and its facts are its own', async () => {
  show(<OpenFile />);
  await expectShown('balloons.gif');
  await userEvent.click(button('Pause'));
  await userEvent.selectOptions(page.getByRole('combobox'), '4');
  await userEvent.click(button('Loop'));
  await expect.element(button('Loop')).toHaveAttribute('aria-pressed', 'false');
  expect(fact('Plays')).toBe('Forever');

  await choose(plainGif(calm(4), { ...LARGE, repeats: 0 }), 'calm.gif');
  await expectShown('calm.gif');
  await expect.element(player()).toHaveAttribute('data-playing');
  await expect.element(page.getByRole('combobox')).toHaveValue('1');
  await expect.element(button('Loop')).toHaveAttribute('aria-pressed', 'true');

  await choose(plainGif(calm(4), { repeats: 2 }), 'thrice.gif');
  await expect.poll(() => fact('Plays')).toBe('3 times');
});

/** The dawn has played, and the guard has stopped it in time. */
async function expectDawnStopped() {
  await expect.element(button('Play anyway'), PATIENTLY).toBeVisible();
  await expect.element(page.getByText('Flashing begins at 4.5 s'), PATIENTLY).toBeVisible();
  const seconds = Number(/[\d.]+/.exec(page.getByText(/^Play is at/).element().textContent));
  expect(seconds).toBeGreaterThan(0);
  expect(seconds).toBeLessThan(4.5);
  expect(player().element()).not.toHaveAttribute('data-playing');
}

test('the dawn stops before its strobe, each time', async () => {
  show(<FlashGuard />);
  await expectDawnStopped();
  const first = player().element();
  await userEvent.click(button('Play the dawn again'));
  await expect.poll(() => first.isConnected).toBe(false);
  await expectDawnStopped();
});

test('under reduced motion, the dawn plays on request, and still stops in time', async () => {
  await setReducedMotion(true);
  show(<FlashGuard />);
  await expectShown('The sun rises over hills');
  expect(player().element()).not.toHaveAttribute('data-playing');
  await userEvent.click(button('Play the dawn again'));
  await expectDawnStopped();
});
