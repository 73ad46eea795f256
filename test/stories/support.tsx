import { render } from '@testing-library/react';
import axe from 'axe-core';
import { StrictMode } from 'react';
import { expect } from 'vitest';
import { page } from 'vitest/browser';
import '../../stories/shared/page.css';

export const SLOWLY = { timeout: 20_000 };

export function show(story) {
  const { container } = render(<StrictMode>{story}</StrictMode>);
  // The user's real events drive these pages, so React has no `act` to expect.
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  return container;
}

export const button = (name) => page.getByRole('button', { name });

/** The file that the page offers. */
export async function downloaded(name = /Download/) {
  const link = page.getByRole('link', { name });
  await expect.element(link, SLOWLY).toHaveAttribute('href');
  const { href, download } = link.element();
  return new File([await (await fetch(href)).blob()], download);
}

export async function expectAccessible(container) {
  const { violations } = await axe.run(container);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}
