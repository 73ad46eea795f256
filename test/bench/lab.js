import { launchChromium } from '../../scripts/find-browser.js';
import { launchFirefox } from '../support/engines/firefox.js';
import { startSession } from '../support/engines/webkit-session.js';
import { startServer } from './server.js';

const VIEWPORT = { width: 1280, height: 1200 };

/** Runs in the page: calls an export of a module in `page/`. */
const callExport = async ([module, name, args]) => (await import(`/${module}.js`))[name](...args);

/** Each opens a URL in a browser that was started for it, and gives `call`, and Playwright's page if there is one. */
const ENGINES = {
  Chromium: async (url) => openAlone(await launchChromium(), url),
  Firefox: async (url) => openAlone(await launchFirefox(), url),
  async WebKit(url) {
    const { send, close } = await startSession(VIEWPORT);
    await send('url', { url });
    const script = `return (${callExport})(arguments)`;
    return { call: (module, name, ...args) => send('execute/sync', { script, args: [module, name, args] }), close };
  },
};

async function openTab(browser, url) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.goto(url);
  const call = (module, name, ...args) => page.evaluate(callExport, [module, name, args]);
  return { call, page, close: () => page.close() };
}

async function openAlone(browser, url) {
  return { ...(await openTab(browser, url)), close: () => browser.close() };
}

/** One server, and a Chromium in which each measure gets a page in a new context, and so a new renderer process. */
export async function openLab(dist) {
  const [server, browser] = await Promise.all([startServer(dist), launchChromium()]);
  return {
    version: browser.version(),
    urlOf: server.urlOf,
    setLine: server.setLine,
    /** With an `engine`, the page is in a newly started browser of that name. */
    async withPage(work, engine) {
      const tab = await (engine ? ENGINES[engine](server.origin) : openTab(browser, server.origin));
      try {
        return await work(tab.call, tab.page);
      } finally {
        await tab.close();
      }
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Slows a Chromium page's requests down. Gives its DevTools session. */
export async function throttle(page, { latency, megabits }) {
  const session = await page.context().newCDPSession(page);
  const bytesPerSecond = megabits ? megabits * 125_000 : -1;
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', {
    offline: false,
    latency,
    downloadThroughput: bytesPerSecond,
    uploadThroughput: -1,
  });
  return session;
}
