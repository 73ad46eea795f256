import { cleanup } from '@testing-library/react';
import { afterEach, expect, onTestFinished, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { Character } from '../../stories/sprites/character.tsx';
import { setReducedMotion } from '../support/browser.ts';
import { button, show } from './support.tsx';

afterEach(cleanup);

/** Shows the story, and lists each move that the robot makes and each puff of dust that it raises. */
async function start() {
  const container = show(<Character />);
  const robot = container.querySelector('canvas');
  await expect.poll(() => robot.dataset.status).toBe('ready');
  const [moves, puffs] = [[], []];
  const observer = new MutationObserver((records) => {
    for (const { attributeName, addedNodes } of records) {
      if (attributeName) moves.push(robot.ariaLabel.replace('A robot: ', ''));
      for (const puff of addedNodes) puffs.push(puff.dataset.marker);
    }
  });
  observer.observe(robot.parentElement, { subtree: true, childList: true, attributeFilter: ['aria-label'] });
  onTestFinished(() => observer.disconnect());
  const expectMoves = (...expected) => expect.poll(() => moves).toEqual(expected);
  return { container, robot, puffs, expectMoves, level: container.querySelector('.level') };
}

/** How far the lowest painted pixel is above the ground line, in CSS pixels. */
function heightAboveGround(robot) {
  const { data } = robot.getContext('2d').getImageData(0, 0, robot.width, robot.height);
  const lastAlpha = data.findLastIndex((value, at) => at % 4 === 3 && value > 0);
  const rows = Math.floor(lastAlpha / 4 / robot.width) + 1;
  const { top, height } = robot.getBoundingClientRect();
  return Math.round(robot.parentElement.getBoundingClientRect().top - top - (rows / robot.height) * height);
}

test('the robot stands on the ground line, and leaves it for a jump', async () => {
  const { robot, expectMoves } = await start();
  await expect.poll(() => heightAboveGround(robot)).toBe(0);
  await userEvent.click(button('jump'));
  await expect.poll(() => heightAboveGround(robot)).toBeGreaterThan(0);
  await expectMoves('jump', 'idle');
  expect(heightAboveGround(robot)).toBe(0);
});

test.each([
  ['walk', Array(6).fill('step')],
  ['jump', ['land']],
  ['wave', []],
])('the %s button raises its dust and returns to rest, each time', async (action, dust) => {
  const { container, robot, puffs, expectMoves } = await start();
  await userEvent.click(button(action));
  await expectMoves(action, 'idle');
  await userEvent.click(button(action));
  await expectMoves(action, 'idle', action, 'idle');
  expect(puffs).toEqual([...dust, ...dust]);
  expect(robot).toHaveAttribute('data-playing');
  await expect.poll(() => container.querySelector('.puff')).toBeNull();
});

test('an action starts again while it is playing', async () => {
  const { puffs, expectMoves } = await start();
  await userEvent.click(button('walk'));
  await expect.poll(() => puffs.length).toBeGreaterThan(1);
  const before = puffs.length;
  button('walk').element().click();
  await expectMoves('walk', 'idle');
  expect(puffs).toHaveLength(before + 6);
});

test('it walks on after a jump while a key is held', async () => {
  const { puffs, expectMoves } = await start();
  await userEvent.keyboard('{ArrowRight>}{ArrowUp}');
  await expectMoves('walk', 'jump', 'walk');
  await expect
    .poll(() => puffs.slice(puffs.indexOf('land'), puffs.indexOf('land') + 3))
    .toEqual(['land', 'step', 'step']);
  await userEvent.keyboard('{/ArrowRight}');
  await expectMoves('walk', 'jump', 'walk', 'idle');
});

test('of two held keys the later counts, until it comes up', async () => {
  const { level, expectMoves } = await start();
  await userEvent.keyboard('{ArrowRight>}{ArrowLeft>}');
  await expect.poll(() => level.dataset.facing).toBe('left');
  await userEvent.keyboard('{/ArrowLeft}');
  await expect.poll(() => level.dataset.facing).toBe('right');
  await expectMoves('walk');
  await userEvent.keyboard('{/ArrowRight}');
});

test('it stops when the page loses the focus', async () => {
  const { expectMoves } = await start();
  await userEvent.keyboard('{ArrowLeft>}');
  await expectMoves('walk');
  dispatchEvent(new Event('blur'));
  await expectMoves('walk', 'idle');
  await userEvent.keyboard('{/ArrowLeft}');
});

test('under reduced motion, it moves only for as long as it is asked to', async () => {
  await setReducedMotion(true);
  const { robot, puffs, expectMoves } = await start();
  expect(robot).not.toHaveAttribute('data-playing');
  await userEvent.click(button('jump'));
  await expectMoves('jump', 'idle');
  expect(puffs).toEqual(['land']);
  expect(robot).not.toHaveAttribute('data-playing');

  await userEvent.keyboard('{ArrowRight>}');
  await expect.element(robot).toHaveAttribute('data-playing');
  await userEvent.keyboard('{/ArrowRight}');
  await expect.element(robot).not.toHaveAttribute('data-playing');
});
