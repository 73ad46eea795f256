import { screen } from '@testing-library/react';
import { expect } from 'vitest';
import { AnimatedImagePlayer } from '../../../src/index.ts';
import '../../../src/controls/styles.css';
import heart from '../../../stories/art/heart.gif';
import { serve } from '../../support/served.ts';
import { frameOn, numberedFrames, show } from './support.tsx';

export const root = () => document.querySelector('.aik-player');
export const button = (name) => screen.getByRole('button', { name });
export const focused = () => document.activeElement.ariaLabel ?? document.activeElement.textContent;
export const offered = () =>
  [...root().querySelectorAll('button, select, [role=slider]')].filter(
    (control) => control.getClientRects().length > 0,
  );
export const names = () => offered().map((control) => control.ariaLabel ?? control.textContent);

export const expectStatus = (status) => expect.poll(() => root().dataset.status).toBe(status);
export const expectPlaying = (playing) => expect.poll(() => 'playing' in root().dataset).toBe(playing);
export const expectFrame = (frame) => expect.poll(() => frameOn(root().querySelector('canvas'))).toBe(frame);
export const serveHeart = async (options) => serve(await (await fetch(heart)).arrayBuffer(), options);

export const FRAMES = numberedFrames();
export const Example = (props) => (
  <AnimatedImagePlayer src={FRAMES} alt="Frames" width={640} height={360} autoPlay={false} {...props} />
);
export const ALL = ['Play', 'Position', 'Previous frame', 'Next frame', 'Speed', 'Loop', 'Save', 'Enter fullscreen'];

export async function showReady(element) {
  const rendered = show(element);
  await expectStatus('ready');
  return rendered;
}
