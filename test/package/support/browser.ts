import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../scripts/find-browser.js';
import { FRAMES } from './pictures.ts';

export const PATIENCE = { timeout: 45_000 };

/** Runs in the page before its own scripts. */
function watchPage() {
  const seen = (window.seen = { violations: [], decodingWorkers: new Set() });
  addEventListener('securitypolicyviolation', (event) => seen.violations.push(event.effectiveDirective));
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => data.type === 'frames' && seen.decodingWorkers.add(this));
    }
  };
}

/** For `before`: takes `ImageDecoder` from the page and from its Blob workers. */
export function removeImageDecoder() {
  delete window.ImageDecoder;
  window.Blob = new Proxy(Blob, {
    construct(Blob, [parts, options]) {
      return new Blob(options?.type === 'text/javascript' ? ['delete self.ImageDecoder;', ...parts] : parts, options);
    },
  });
}

/** Runs in the page: the different pictures that a canvas shows, until there are `count` or time is up. */
async function collectPictures({ selector, count, timeout }) {
  const pictures = new Set();
  for (const end = Date.now() + timeout; pictures.size < count && Date.now() < end;) {
    await new Promise(requestAnimationFrame);
    const canvas = document.querySelector(selector);
    if (!canvas) continue;
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', { willReadFrequently: true });
    context.drawImage(canvas, 0, 0);
    pictures.add(context.getImageData(0, 0, canvas.width, canvas.height).data.join());
  }
  return [...pictures];
}

/** Keeps one Chromium for a test file. Returns the function that opens a URL in a fresh profile. */
export function shareBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  return async function visit(url, { before = undefined } = {}) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()));
    await page.addInitScript(watchPage);
    if (before) await page.addInitScript(before);
    await page.goto(url, PATIENCE);
    return {
      page,
      complaints,
      violations: () => page.evaluate(() => [...new Set(window.seen.violations)]),
      decodingWorkers: () => page.evaluate(() => window.seen.decodingWorkers.size),
    };
  };
}

/** The canvas of this name shows every frame of the stripes, exactly, and nothing else. */
export async function expectStripes({ page, complaints }, name) {
  const selector = `canvas[aria-label="${name}"][data-status="ready"]`;
  const pictures = await page.evaluate(collectPictures, { selector, count: FRAMES.length, ...PATIENCE });
  expect(pictures.sort(), `${name} ${complaints.join('\n')}`).toEqual(FRAMES.toSorted());
}

/** The canvas named "video" plays, in an app that imports that entry. */
export async function expectVideo({ page, complaints }) {
  const selector = 'canvas[aria-label="video"][data-status="ready"]';
  expect(await page.evaluate(collectPictures, { selector, count: 3, ...PATIENCE })).toHaveLength(3);
  expect(complaints).toEqual([]);
}

/** What the apps must do with no configuration. */
export async function expectPlayInWorkers(tab) {
  await expectStripes(tab, 'stripes.gif');
  await expectStripes(tab, 'stripes.webp');
  expect(await tab.decodingWorkers()).toBe(2);
  expect(tab.complaints).toEqual([]);
}
