import { composeStories } from '@storybook/react-vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import '../../src/controls/styles.css';
import '../../stories/shared/page.css';
import { show, violationsIn } from '../react/controls/support.tsx';
import { decodesVp9 } from '../support/features.ts';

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
