import { resolve } from 'node:path';
import { playwright } from '@vitest/browser-playwright';
import { findChromium, QUIET_FLAGS } from '../../../scripts/find-browser.js';
import { WINDOW } from './window.js';

/** Of the things that a drag may do. */
const COPY = 1;

/** An emulation lasts only as long as the DevTools session that asked for it. */
const sessions = new WeakMap();

async function send({ page, context }, method, parameters) {
  if (!sessions.has(page)) sessions.set(page, context.newCDPSession(page));
  return (await sessions.get(page)).send(method, parameters);
}

const commands = {
  mouse: ({ page }, action, ...point) => page.mouse[action](...point),
  async tap(test, x, y) {
    await send(test, 'Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    await send(test, 'Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  },
  async swipe(test, x, y, by) {
    const touch = (type, ...touchPoints) => send(test, 'Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (let step = 1; step <= 10; step++)
      await touch('touchMove', { x: x + (by.x * step) / 10, y: y + (by.y * step) / 10 });
    await touch('touchEnd');
  },
  dragFile(test, type, x, y, path) {
    const data = { items: [], files: [resolve(path)], dragOperationsMask: COPY };
    return send(test, 'Input.dispatchDragEvent', { type, x, y, data });
  },
  // Playwright's own screenshot would put back the pixel ratio that it knows.
  screenshotOfWindow: async (test) => (await send(test, 'Page.captureScreenshot', { optimizeForSpeed: true })).data,
  setPixelRatio: (test, deviceScaleFactor) =>
    send(test, 'Emulation.setDeviceMetricsOverride', { ...WINDOW, deviceScaleFactor, mobile: false }),
  setReducedMotion: ({ page }, reduced) => page.emulateMedia({ reducedMotion: reduced ? 'reduce' : 'no-preference' }),
};

/** Vitest's browser options for Chromium. */
export async function chromium(flags = []) {
  const launchOptions = { executablePath: await findChromium(), args: [...QUIET_FLAGS, ...flags] };
  const provider = playwright({ launchOptions, contextOptions: { viewport: WINDOW } });
  return { provider, commands, instances: [{ browser: 'chromium' }] };
}
