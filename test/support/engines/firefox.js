import { playwright } from '@vitest/browser-playwright';
import { firefox as launcher } from 'playwright';
import { findOnPath } from '../../../scripts/find-browser.js';
import { tapActions } from './actions.js';
import { WINDOW } from './window.js';

const internalsOf = (object) => object._connection.toImpl(object);

const commands = {
  mouse: ({ page }, action, ...point) => page.mouse[action](...point),
  // Over BiDi, Playwright's own tap does nothing.
  async tap({ page }, x, y) {
    const session = internalsOf(page).delegate._session;
    await session.send('input.performActions', { context: session.sessionId, actions: tapActions(x, y) });
  },
  screenshotOfWindow: async ({ page }) => (await page.screenshot({ caret: 'initial' })).toString('base64'),
};

/** Vitest's browser options for the Firefox that is installed, which Playwright drives over WebDriver BiDi. */
export function firefox() {
  const launch = launcher.launch.bind(launcher);
  launcher.launch = async (options) => findUnnamedFrames(skipUnknownEmulation(await launch(options)));
  const provider = playwright({ launchOptions: launchOptions(), contextOptions: { viewport: WINDOW } });
  return { provider, commands, instances: [{ browser: 'firefox' }] };
}

export async function launchFirefox() {
  return skipUnknownEmulation(await launcher.launch(launchOptions()));
}

function launchOptions() {
  const executablePath = process.env.FIREFOX_PATH ?? findOnPath(['firefox', 'firefox-esr']);
  if (!executablePath) {
    throw new Error('Firefox was not found. Install it (apt-get install firefox-esr), or set FIREFOX_PATH.');
  }
  return { executablePath, channel: 'moz-firefox' };
}

/** Playwright always sends emulation commands that Firefox ESR lacks, and has no option to leave them out. */
function skipUnknownEmulation(browser) {
  const sessions = Object.getPrototypeOf(internalsOf(browser)._browserSession);
  const { send } = sessions;
  sessions.send = function (method, ...rest) {
    return send.call(this, method, ...rest).catch((error) => {
      if (!method.startsWith('emulation.') || !error.message.includes('unknown command')) throw error;
    });
  };
  return browser;
}

/** Over BiDi, Playwright now and then misses a frame's name, by which Vitest looks for the only one that it has. */
function findUnnamedFrames(browser) {
  const newContext = browser.newContext.bind(browser);
  browser.newContext = async (options) =>
    (await newContext(options)).on('page', (page) => {
      page.frame = () => page.mainFrame().childFrames().at(-1);
    });
  return browser;
}
