import { expect } from 'vitest';
import { page, userEvent } from 'vitest/browser';
import { encodeImage } from '../../../src/codec/index.ts';
import { Studio } from '../../../stories/studio/studio.tsx';
import { paint } from '../../edit/pictures.ts';
import { press } from '../../support/browser.ts';
import { downloaded, show, SLOWLY } from '../support.tsx';

export const control = (role, name) => page.getByRole(role, { name, exact: true }).element();
export const activate = (name) => control('button', name).click();
export const until = (text) => expect.element(page.getByText(text), SLOWLY).toBeVisible();
export const choose = (name) => userEvent.click(control('radio', name));
export const upload = (file, label = 'Open a file…') => userEvent.upload(page.getByLabelText(label), file);

export async function pressOn(name, ...keys) {
  control('slider', name).focus();
  await press(...keys);
}

export async function type(name, text) {
  control('spinbutton', name).select();
  control('spinbutton', name).focus();
  await userEvent.keyboard(text);
}

export async function fileOf(frames, options = {}, stem = 'mine') {
  const { format = 'gif' } = options;
  return new File([await encodeImage(frames, { format, ...options })], `${stem}.${format}`);
}

export const preview = (name = 'mine') => page.getByRole('img', { name: new RegExp(`^${name}`) });
export const untilOpen = (name) => expect.element(preview(name), SLOWLY).toHaveAttribute('data-status', 'ready');

export async function openFile(file) {
  const container = show(<Studio />);
  await upload(file);
  await untilOpen();
  return { container, file };
}

export const open = async (frames, options) => openFile(await fileOf(frames, options));

export async function exported(format = 'GIF', link = undefined) {
  await expect.element(page.getByRole('link').first()).not.toBeInTheDocument();
  await expect.element(page.getByRole('button', { name: `Export ${format}` })).toBeVisible();
  activate(`Export ${format}`);
  return downloaded(link);
}

/** Speckles, which no encoder makes small for nothing. */
export function noise(seed) {
  const next = () => (seed = (seed * 48271) % 2147483647) % 256;
  return { ...paint(48, 48, () => [next(), next(), next(), 255]), duration: 200 };
}
