import { composeStories } from '@storybook/react-vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import '../../src/controls/styles.css';
import { FlashGuard } from '../../stories/play/flash-guard.tsx';
import { Segment } from '../../stories/play/segment.tsx';
import '../../stories/shared/page.css';
import { show, violationsIn } from '../react/controls/support.tsx';
import { press } from '../support/browser.ts';
import { decodesVp9 } from '../support/features.ts';
import { wait } from '../support/view.ts';

const files = import.meta.glob('../../stories/**/*.stories.tsx', { eager: true });
const stories = Object.values(files).flatMap((file) =>
  Object.values(composeStories(file)).map((Story) => [`${file.default.title} (${Story.storyName})`, Story]),
);

const firstCanvasIn = (container) =>
  (container.querySelector('animated-image')?.shadowRoot ?? container).querySelector('canvas');

const isPainted = (canvas) => canvas.toDataURL() !== canvas.cloneNode().toDataURL();

test.each(stories)('%s shows its pictures, and axe finds nothing in light or dark', async (name, Story) => {
  const complain = vi.spyOn(console, 'error');
  onTestFinished(() => complain.mockRestore());
  const { container } = show(<Story />);

  const patience = { timeout: 15_000 };
  if (/video/i.test(name) && !(await decodesVp9())) {
    return expect.poll(() => container.querySelector('[role=alert]')?.textContent, patience).toMatch(/WebCodecs|codec/);
  }
  await expect.poll(() => firstCanvasIn(container), patience).not.toBeNull();
  for (const view of container.querySelectorAll('canvas[data-status]')) {
    // A lazy view loads only near the screen.
    view.scrollIntoView({ block: 'nearest' });
    await expect.poll(() => view.dataset.status, patience).toBe('ready');
  }
  await expect.poll(() => isPainted(firstCanvasIn(container)), patience).toBe(true);
  expect(container.querySelector('[data-status=error]')).toBeNull();

  for (const scheme of ['light', 'dark']) {
    document.documentElement.dataset.scheme = scheme;
    expect(await violationsIn(container)).toEqual([]);
  }
  expect(complain).not.toHaveBeenCalled();
});

test("the segment story's scrubber follows the segment that the user moves", async () => {
  const { getByRole } = show(<Segment />);
  await wait(() => getByRole('slider', { name: 'Segment: frames 31 to 54 of 120' }));
  getByRole('slider', { name: /^Segment/ }).focus();
  await press('End');
  getByRole('slider', { name: /^Length/ }).focus();
  await press('ArrowRight');
  await wait(() => expect(getByRole('slider', { name: 'Position' }).ariaValueMax).toBe('24'));
  expect(getByRole('slider', { name: 'Segment: frames 96 to 120 of 120' })).toHaveValue('95');
});

test("the flash guard's story stops before its strobe, and does not play it on request", async () => {
  const { findByText, getByRole, getByText } = show(<FlashGuard />);
  await findByText('Flashing begins at 4.5 s', {}, { timeout: 60_000 });
  (await findByText('Play anyway', {}, { timeout: 60_000 })).focus();
  await press('Enter');
  await findByText(/it stays still/);
  expect(getByRole('group')).not.toHaveAttribute('data-playing');
  expect(getByText(/^Play is at/).textContent).toMatch(/at [0-3]\.\d s/);
});
