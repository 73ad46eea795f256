import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { createReactApp, writeFiles } from '../support/app.ts';
import { expectStripes, PATIENCE, removeImageDecoder, shareBrowser } from '../support/browser.ts';
import { bundleWithVite } from '../support/bundle.ts';
import { serve } from '../support/site.ts';

const ALL = ['stripes.gif', 'stripes.webp', 'stripes.png'];

const visit = shareBrowser();
let app;
beforeAll(async () => {
  app = await createReactApp();
  await writeFiles(app, { 'index.html': '<!doctype html><script type="module" src="/configured.js"></script>' });
  await bundleWithVite(app);
});

async function open(policy, { show = ALL, setting = '', before = undefined } = {}) {
  const { url } = await serve(join(app, 'dist'), { policy });
  return visit(`${url}?show=${show}&${setting}`, { before });
}

/** Plays all three formats, checks their pixels, and tells how it went. */
async function play(policy, options = {}) {
  const tab = await open(policy, options);
  for (const name of ALL) await expectStripes(tab, name);
  expect(tab.complaints.filter((text) => /^\w*Error/.test(text))).toEqual([]);
  return { inWorker: (await tab.decodingWorkers()) > 0, violations: await tab.violations() };
}

test("default-src 'self' needs only blob: workers and 'wasm-unsafe-eval' added", async () => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
  expect(await play(policy)).toEqual({ inWorker: true, violations: [] });
});

describe("under worker-src 'self'", () => {
  const policy = "worker-src 'self'";

  test('a worker file that only imports animated-image-kit/worker decodes, with no violation', async () => {
    expect(await play(policy, { setting: 'own-worker' })).toEqual({ inWorker: true, violations: [] });
  });

  test('workers: 0 decodes on the page, with no violation', async () => {
    expect(await play(policy, { setting: 'no-workers' })).toEqual({ inWorker: false, violations: [] });
  });

  test('with no configuration, the page takes over from the refused worker', async () => {
    expect(await play(policy)).toEqual({ inWorker: false, violations: ['worker-src'] });
  });
});

describe("without 'wasm-unsafe-eval'", () => {
  test('workers show the same pixels', async () => {
    expect(await play("script-src 'self'; worker-src blob:")).toEqual({ inWorker: true, violations: ['script-src'] });
  });

  test("under a bare script-src 'self', the page shows the same pixels", async () => {
    expect(await play("script-src 'self'")).toMatchObject({ inWorker: false });
  });

  test('without ImageDecoder too, an <img> plays the WebP, and the others stay on their canvases', async () => {
    const tab = await open("script-src 'self'; worker-src blob:", { before: removeImageDecoder });
    await expectStripes(tab, 'stripes.gif');
    await expectStripes(tab, 'stripes.png');
    const image = tab.page.locator('img[alt="stripes.webp"]');
    const look = () => image.evaluate((image) => [image.dataset.status, image.naturalWidth]);
    await expect.poll(look, PATIENCE).toEqual(['fallback', 8]);
  });
});

describe('under Trusted Types', () => {
  const required = "require-trusted-types-for 'script'";

  test('workers start where our policy is allowed', async () => {
    expect(await play(`${required}; trusted-types animated-image-kit`)).toEqual({ inWorker: true, violations: [] });
  });

  test('the page decodes where our policy is refused', async () => {
    expect(await play(`${required}; trusted-types 'none'`)).toMatchObject({ inWorker: false });
  });
});
