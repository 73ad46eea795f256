import { parseArgs } from 'node:util';
import { defineConfig, mergeConfig } from 'vitest/config';
import { chromium } from './test/support/engines/chromium.js';
import { firefox } from './test/support/engines/firefox.js';
import { webkit } from './test/support/engines/webkit.js';
import { VIEWPORT } from './test/support/engines/window.js';
import { testServer } from './test/support/server-plugin.js';
import viteConfig from './vite.config.ts';

/** These test `ImageDecoder`'s path, or use it as their reference. */
const NEED_IMAGE_DECODER = ['formats/avif/*', 'formats/gif/write/*', 'parts/*'].map((files) => `test/codec/${files}`);
const BROWSER_TESTS = 'test/**/*.browser.test.{ts,tsx}';

const USER_EVENT = 'test/support/engines/user-event.ts';

/** Where `--mode` runs the browser tests. `lean` is Chromium without what Safari lacks. */
const MODES = {
  firefox: { browser: firefox, setupFiles: USER_EVENT },
  webkit: { browser: webkit, setupFiles: USER_EVENT },
  lean: { browser: chromium, setupFiles: 'test/support/lean-browser.ts', exclude: NEED_IMAGE_DECODER },
};
const { mode } = parseArgs({ options: { mode: { type: 'string' } }, strict: false }).values;
const { browser = chromium, ...modeOptions } = MODES[mode] ?? {};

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
              'react-dom',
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
