import { launchChromium } from '../../scripts/find-browser.js';
import { startServer } from './server.js';

/** One Chromium and one server. Each measure gets a page in a new context, and so a new renderer process. */
export async function openLab(dist) {
  const [server, browser] = await Promise.all([startServer(dist), launchChromium()]);
  return {
    browser,
    urlOf: server.urlOf,
    async withPage(work, on = browser) {
      const page = await on.newPage({ viewport: { width: 1280, height: 1200 } });
      try {
        await page.goto(server.origin);
        /** Calls an export of a module in `page/`. */
        const call = (module, name, ...args) =>
          page.evaluate(
            async ([module, name, args]) => (await import(`/${module}.js`))[name](...args),
            [module, name, args],
          );
        return await work(call, page);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
