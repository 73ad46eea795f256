import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { PATIENCE, shareBrowser } from '../support/browser.ts';
import { ROOT, tool } from '../support/run.ts';
import { serve } from '../support/site.ts';

const visit = shareBrowser();

test("Storybook's Code panel shows whole lines, and its shell warns of nothing", async () => {
  const site = await createApp();
  await tool(ROOT, 'storybook', 'build', '--quiet', '--output-dir', site);
  const { page, complaints } = await visit((await serve(site)).url);

  const code = page.locator('.docblock-source pre > div', { hasText: '<AnimatedImagePlayer' });
  await code.waitFor(PATIENCE);
  const overhang = await code.evaluate((element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return range.getBoundingClientRect().right - innerWidth;
  });
  expect(overhang).toBeLessThanOrEqual(0);
  expect(complaints).toEqual([]);
});
