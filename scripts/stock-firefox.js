import { firefox } from 'playwright';
import { findOnPath } from './find-browser.js';

/** Playwright's launch options for the Firefox that is installed, which it drives over WebDriver BiDi. */
export function stockFirefox() {
  const executablePath = process.env.FIREFOX_PATH ?? findOnPath(['firefox', 'firefox-esr']);
  if (!executablePath) throw new Error('Firefox was not found. Install it, or set FIREFOX_PATH.');
  const launch = firefox.launch.bind(firefox);
  firefox.launch = async (options) => skipUnknownEmulation(await launch(options));
  return { executablePath, channel: 'moz-firefox' };
}

/** Playwright always sends emulation commands that Firefox ESR lacks, and has no option to leave them out. */
function skipUnknownEmulation(browser) {
  const sessions = Object.getPrototypeOf(browser._connection.toImpl(browser)._browserSession);
  const { send } = sessions;
  sessions.send = function (method, ...rest) {
    return send.call(this, method, ...rest).catch((error) => {
      if (!method.startsWith('emulation.') || !error.message.includes('unknown command')) throw error;
    });
  };
  return browser;
}
