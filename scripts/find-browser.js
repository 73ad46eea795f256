import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { unpackChromium } from './packaged-chromium.js';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Flags that keep a test browser off the network. */
export const QUIET_FLAGS = ['--disable-background-networking', '--disable-component-update', '--disable-quic'];

/** The path of the first of these programs that is on PATH. */
export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Chromium from `CHROME_PATH`, else from PATH or its usual place, else from an npm package. */
export async function findChromium() {
  const given = process.env.CHROME_PATH ?? process.env.CHROME_BIN;
  if (given && !existsSync(given)) throw new Error(`There is no browser at ${given}. Correct or unset CHROME_PATH.`);
  return given ?? findOnPath(CHROMIUM_NAMES) ?? USUAL_PLACES.find(existsSync) ?? unpackChromium();
}

/** Starts headless Chromium under Playwright. */
export async function launchChromium(args = []) {
  const { chromium } = await import('playwright');
  return chromium.launch({ executablePath: await findChromium(), args: [...QUIET_FLAGS, ...args] });
}
