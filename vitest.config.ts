import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import { findChromium, QUIET_FLAGS } from './scripts/find-browser.js';
import { testServer } from './test/support/server-plugin.js';
import viteConfig from './vite.config.ts';

const BROWSER_TESTS = 'test/**/*.browser.test.{ts,tsx}';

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
              'axe-core',
              'fast-check',
              'fflate',
            ],
            exclude: ['@jsquash/webp', '@jsquash/jpeg'],
          },
          test: {
            name: 'browser',
            include: [BROWSER_TESTS],
            browser: {
              enabled: true,
              headless: true,
              screenshotFailures: false,
              viewport: { width: 1024, height: 768 },
              provider: playwright({ launchOptions: { executablePath: await findChromium(), args: QUIET_FLAGS } }),
              instances: [{ browser: 'chromium' }],
            },
          },
        },
      ],
    },
  }),
);
