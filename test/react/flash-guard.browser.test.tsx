import axe from 'axe-core';
import { useState } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { AnimatedImagePlayer, AnimatedImageView } from '../../src/index.ts';
import '../../src/controls/styles.css';
import { inTurns, plainGif } from '../support/fixtures/flashes.ts';
import { mount } from '../support/render.tsx';
import { serve } from '../support/served.ts';

const strobe = () => plainGif(inTurns(2));
const SIZE = { width: 240, height: 240, alt: 'A strobe', flashGuard: true };
const PATIENCE = { timeout: 20_000 };

test('the player explains the hold, and its button plays by keyboard and keeps the focus', async () => {
  const onFrameChange = vi.fn();
  const { container, findByRole, getByRole, queryByRole } = mount(
    <AnimatedImagePlayer src={strobe()} {...SIZE} {...{ onFrameChange }} labels={{ playAnyway: '<b>Go</b>' }} />,
  );
  expect((await findByRole('alert', {}, PATIENCE)).textContent).toBe('This animation flashes, so it is paused.');
  expect(onFrameChange).not.toHaveBeenCalled();
  const box = (selector) => container.querySelector(selector).getBoundingClientRect().toJSON();
  expect(box('.aik-flash-notice')).toEqual(box('canvas'));
  for (const animation of container.getAnimations({ subtree: true })) animation.cancel();
  expect((await axe.run(container)).violations).toEqual([]);

  getByRole('button', { name: '<b>Go</b>' }).focus();
  await userEvent.keyboard('{Enter}');
  await expect.poll(() => onFrameChange.mock.calls.length, PATIENCE).toBeGreaterThan(0);
  expect(document.activeElement).toBe(getByRole('group'));
  await userEvent.keyboard('k');
  await findByRole('button', { name: 'Play' });
  expect(queryByRole('alert')).toBeNull();
});

test('with no controls, the button that played it anyway can stop it', async () => {
  const { findByRole, getByRole, queryByRole } = mount(
    <AnimatedImagePlayer src={strobe()} {...SIZE} controls={false} />,
  );
  (await findByRole('button', { name: 'Play anyway' }, PATIENCE)).focus();
  await userEvent.keyboard('{Enter}');
  expect(await findByRole('button', { name: 'Pause' })).toBe(document.activeElement);
  expect(queryByRole('alert')).toBeNull();
  await userEvent.keyboard('{Enter}');
  await findByRole('alert');
  expect(getByRole('group').hasAttribute('data-playing')).toBe(false);
});

test('a controlled player is asked to pause, and hovering does not ask it to play', async () => {
  const [proposals, onFrameChange] = [[], vi.fn()];
  function Controlled() {
    const [playing, setPlaying] = useState(true);
    const [src] = useState(strobe);
    const onPlayingChange = (wanted) => (proposals.push(wanted), setPlaying(wanted));
    return (
      <>
        <AnimatedImagePlayer {...SIZE} {...{ src, playing, onPlayingChange, onFrameChange }} playOnHover inline />
        <button onClick={() => setPlaying(true)}>Start</button>
      </>
    );
  }
  const { container, findByRole, getByText } = mount(<Controlled />);
  await userEvent.hover(await findByRole('alert', {}, PATIENCE));
  await userEvent.hover(getByText('Start'));
  expect([proposals.at(-1), onFrameChange.mock.calls]).toEqual([false, []]);
  expect(container.querySelector('div')).toBeNull();
  await userEvent.click(getByText('Start'));
  await expect.poll(() => onFrameChange.mock.calls.length, PATIENCE).toBeGreaterThan(0);
});

test('a fallback stays on its first frame until it is played', async () => {
  const { foreignUrl } = await serve(strobe(), { type: 'image/gif' });
  const { container, findByRole, queryByRole } = mount(<AnimatedImagePlayer src={foreignUrl} {...SIZE} />);
  const added = [];
  new MutationObserver(() => added.push(...container.querySelectorAll('img'))).observe(container, {
    childList: true,
    subtree: true,
  });
  await expect.poll(() => container.querySelector('canvas[data-status=fallback]'), PATIENCE).not.toBeNull();
  const play = await findByRole('button', { name: 'Play' });
  expect([added, queryByRole('alert')]).toEqual([[], null]);
  await userEvent.click(play);
  await expect.poll(() => container.querySelector('img[data-playing]'), PATIENCE).not.toBeNull();
});

test('priority does not hand the file to the browser', () => {
  const markup = (flashGuard) => renderToString(<AnimatedImageView src="/a.gif" alt="" priority {...{ flashGuard }} />);
  expect(markup(false)).toContain('/a.gif');
  expect(markup(true)).not.toContain('/a.gif');
});
