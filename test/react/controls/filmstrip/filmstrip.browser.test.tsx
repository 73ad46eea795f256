import { screen } from '@testing-library/react';
import { createRef } from 'react';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { Filmstrip } from '../../../../src/index.ts';
import '../../../../src/controls/styles.css';
import { evenly, frameOn, numberedFrames, showPlayer } from '../support.tsx';

const strip = () => screen.getByRole('listbox');
const item = (index) => strip().querySelector(`[aria-posinset="${index + 1}"]`);
const selected = () => screen.getByRole('option', { selected: true });
const expectPicture = (index, frame = index) =>
  expect.poll(() => frameOn(item(index).querySelector('canvas'))).toBe(frame);

function isInSight(element) {
  const [inner, outer] = [element, strip()].map((each) => each.getBoundingClientRect());
  return inner.left >= outer.left && inner.right <= outer.right;
}

async function showFilmstrip(source, props = {}) {
  let thumbnail;
  const shown = await showPlayer((player) => {
    thumbnail = vi.spyOn(player, 'thumbnail');
    return <Filmstrip player={player} {...props} />;
  }, source);
  await expectPicture(4);
  return { ...shown, thumbnail, asked: () => [...new Set(thumbnail.mock.calls.map(([index]) => index))] };
}

test.each([50, 5000])('of %i frames it makes the seven in and next to sight, at thumbnail size', async (count) => {
  const { thumbnail, asked } = await showFilmstrip(numberedFrames(evenly(count), { width: 400, height: 300 }));
  expect(screen.getAllByRole('option')).toHaveLength(7);
  expect(asked()).toEqual([0, 1, 2, 3, 4, 5, 6]);
  for (const [, { width }] of thumbnail.mock.calls) expect(width).toBeLessThanOrEqual(96 * devicePixelRatio);
  expect(item(0).ariaSetSize).toBe(String(count));
});

test('scrolling far makes the thumbnails there and none on the way', async () => {
  const { asked, expectFrame } = await showFilmstrip(numberedFrames(evenly(5000)));
  strip().scrollLeft = 3000 * 96;
  await expectPicture(3002);
  expect(isInSight(item(3002))).toBe(true);
  expect(asked().length).toBeLessThanOrEqual(15);
  expect(selected()).toBe(item(0));
  await expectFrame(0);
});

test('thumbnails that leave sight are cancelled, and every bitmap is closed', async () => {
  const source = numberedFrames(evenly(5000));
  const { thumbnail, asked, unmount } = await showFilmstrip(source);
  source.hold();
  for (const index of [1000, 2000]) {
    strip().scrollLeft = index * 96;
    await expect.poll(asked).toContain(index);
  }
  expect([...thumbnail.mock.calls].reverse().find(([index]) => index === 1000)[1].signal.aborted).toBe(true);
  source.release();
  await expectPicture(2000);
  unmount();

  const outcomes = await Promise.allSettled(thumbnail.mock.results.map(({ value }) => value));
  const bitmaps = outcomes.filter(({ status }) => status === 'fulfilled').map(({ value }) => value);
  expect(bitmaps.length).toBeGreaterThan(4);
  await expect.poll(() => bitmaps.filter(({ width }) => width > 0)).toEqual([]);
});

test('a click seeks and marks the frame', async () => {
  const { expectFrame } = await showFilmstrip();
  await userEvent.click(item(3));
  await expectFrame(3);
  expect(selected()).toBe(item(3));
  expect(strip()).toHaveAttribute('aria-activedescendant', item(3).id);
});

test.each([
  ['ltr', '{ArrowLeft}'],
  ['rtl', '{ArrowRight}'],
])('keys seek and keep the current frame in sight (%s)', async (dir, back) => {
  const { expectFrame } = await showFilmstrip(numberedFrames(evenly(500)), { dir });
  strip().focus();
  for (const [keys, frame] of [
    ['{End}', 499],
    [back, 498],
    ['{PageUp}', 488],
    ['{Home}{ArrowDown}', 1],
  ]) {
    await userEvent.keyboard(keys);
    await expectFrame(frame);
    await expectPicture(frame);
    expect(isInSight(selected())).toBe(true);
  }
});

test('it makes no thumbnails for playback, and catches up on pause', async () => {
  const { player, asked } = await showFilmstrip(numberedFrames(evenly(5000, 20)));
  player.play();
  await expect.poll(() => Number(selected().ariaPosInSet)).toBeGreaterThan(15);
  expect(asked()).toHaveLength(7);
  player.pause();
  await expectPicture(player.getState().frame);
  expect(isInSight(selected())).toBe(true);
});

test('a new source brings new thumbnails', async () => {
  const durations = evenly(10);
  const { player } = await showFilmstrip(numberedFrames(durations));
  player.setSource(numberedFrames(durations, { offset: 100 }));
  await expectPicture(2, 102);
});

test('it passes on its ref, class and props', async () => {
  const ref = createRef();
  await showFilmstrip(undefined, { ref, className: 'mine', 'aria-label': 'Poses' });
  expect(ref.current).toBe(screen.getByRole('listbox', { name: 'Poses' }));
  expect(strip()).toHaveClass('aik-filmstrip', 'mine');
});
