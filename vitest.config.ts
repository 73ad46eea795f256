import { playwright } from '@vitest/browser-playwright';
import { parseArgs } from 'node:util';
import { defineConfig, mergeConfig } from 'vitest/config';
import { findChromium, QUIET_FLAGS } from './scripts/find-browser.js';
import { stockFirefox } from './scripts/stock-firefox.js';
import { testServer } from './test/support/server-plugin.js';
import viteConfig from './vite.config.ts';

const SETUP_FILES = { lean: 'test/support/lean-browser.ts', firefox: 'test/support/firefox-pointer.ts' };
/** These test `ImageDecoder`'s path, or use it as their reference. */
const NEED_IMAGE_DECODER = ['formats/avif/*', 'formats/gif/write/*', 'parts/*'].map((files) => `test/codec/${files}`);
const BROWSER_TESTS = 'test/**/*.browser.test.{ts,tsx}';

// `--mode firefox` runs the browser tests in Firefox, and `--mode lean` in Chromium without what Safari lacks.
const { mode } = parseArgs({ options: { mode: { type: 'string' } }, strict: false }).values;
const browser = mode === 'firefox' ? 'firefox' : 'chromium';
const launchOptions = mode === 'firefox' ? stockFirefox() : { executablePath: await findChromium(), args: QUIET_FLAGS };

export default mergeConfig(
  viteConfig,
  defineConfig({
    test: {
      testTimeout: 30_000,
      projects: [
        {
          extends: true,
          test: {
            name: 'node',
            include: ['test/**/*.test.{ts,tsx}'],
            exclude: [BROWSER_TESTS, 'test/package/**'],
          },
        },
        {
          extends: true,
          plugins: [testServer()],
          optimizeDeps: {
            include: [
              'react',
              'react-dom/client',
              'react-dom/server',
              '@testing-library/react',
              '@storybook/react-vite',
              'axe-core',
              'fast-check',
              'fflate',
            ],
            exclude: ['@jsquash/webp', '@jsquash/jpeg'],
          },
          test: {
            name: 'browser',
            include: [BROWSER_TESTS],
            exclude: mode === 'lean' ? NEED_IMAGE_DECODER : [],
            setupFiles: SETUP_FILES[mode] ?? [],
            browser: {
              enabled: true,
              headless: true,
              screenshotFailures: false,
              viewport: { width: 1024, height: 768 },
              provider: playwright({ launchOptions }),
              commands: {
                mouse: ({ page }, action, ...args) => page.mouse[action](...args),
                screenshotOf: async ({ page }, clip) => (await page.screenshot({ clip })).toString('base64'),
              },
              instances: [{ browser }],
            },
          },
        },
      ],
    },
  }),
);
