import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { normalizePath } from 'vite';
import { defineConfig, mergeConfig } from 'vitest/config';
import { chromium } from './test/support/engines/chromium.js';
import { firefox } from './test/support/engines/firefox.js';
import { webkit } from './test/support/engines/webkit.js';
import { VIEWPORT } from './test/support/engines/window.js';
import { withoutNewCss } from './test/support/oldest/missing-css.js';
import { testServer } from './test/support/server-plugin.js';
import viteConfig from './vite.config.ts';

const BROWSER_TESTS = 'test/**/*.browser.test.{ts,tsx}';

/** They play whole demos, which takes too long for `npm test`. */
const DEMO_TESTS = ['test/stories/*.browser.test.tsx', 'test/edit/studio*.browser.test.tsx'];

const USER_EVENT = 'test/support/engines/user-event.ts';

/** V8 has no SIMD on a processor without these instructions. */
const WITHOUT_SIMD = '--js-flags=--no-enable-sse4-1 --no-enable-ssse3';
/** It bounds only a failure, and these modes are up to five times as slow as Chromium. */
const testTimeout = 120_000;

/** Where `--mode` runs the browser tests. `oldest` is Chromium without what Safari 15.4, Chrome 100 or Firefox 102 lacks. */
const MODES = {
  // Chromium, with the tests that `npm test` leaves out.
  slow: { include: [...DEMO_TESTS, 'test/**/*.browser.slow.ts'] },
  firefox: { browser: firefox, setupFiles: USER_EVENT, testTimeout },
  webkit: { browser: webkit, setupFiles: USER_EVENT, testTimeout },
  oldest: {
    browser: () => chromium([WITHOUT_SIMD]),
    plugins: [withoutNewCss(normalizePath(join(import.meta.dirname, 'src')))],
    setupFiles: 'test/support/oldest/setup.ts',
    // These try the player's logic and the drivers, which no missing feature touches.
    exclude: ['test/player/model.*', 'test/support/browser.*'],
    testTimeout,
  },
};
const { mode } = parseArgs({ options: { mode: { type: 'string' } }, strict: false }).values;
const { browser = chromium, plugins = [], ...modeOptions } = MODES[mode] ?? { exclude: DEMO_TESTS };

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
          plugins: [testServer(), ...plugins],
          define: { __TEST_MODE__: JSON.stringify(mode ?? 'chromium') },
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
              'mediabunny',
              'react-dom',
              'omggif',
              'react-markdown',
              'tailwindcss',
            ],
            exclude: ['@jsquash/webp', '@jsquash/jpeg'],
          },
          test: {
            name: 'browser',
            include: [BROWSER_TESTS],
            ...modeOptions,
            browser: {
              enabled: true,
              headless: true,
              screenshotFailures: false,
              viewport: VIEWPORT,
              ...(await browser()),
            },
          },
        },
      ],
    },
  }),
);
