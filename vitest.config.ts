import { availableParallelism } from 'node:os';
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

/** They play whole demos, which takes too long for `npm test`. What a demo uses of the library has tests of its own. */
const STORY_TESTS = 'test/stories/**/*.browser.test.tsx';

/** These try our own logic, on a fake clock or in React. They need a browser, but it does not matter which. */
const LOGIC_TESTS = [
  'test/player/{buffering,controlled,model,playback,queues,segments}.*',
  'test/frames/cache/memory.*',
  'test/react/{given-player,mistakes}.*',
  'test/react/controls/{no-player,segment}.*',
  'test/sources/given-tags.*',
  'test/sources/sequence/failed-images.*',
  'test/sources/sprite/{corpus,formats}.*',
  'test/pixels/color/lazy-code.*',
];

/**
 * Any of our code could call a method that an old browser lacks, so `oldest` keeps a file for each part. It leaves out
 * more cases of those parts, the test drivers, and more ways to learn that there is no WebCodecs.
 */
const NOTHING_NEW_IN_OLDEST = [
  'test/player/model.*',
  'test/react/{given-player,mistakes,poster-requests}.*',
  'test/react/controls/no-player.*',
  'test/sources/sprite/corpus.*',
  'test/pixels/color/lazy-code.*',
  'test/support/browser.*',
  'test/video/{clock,fetching,reclaim,transparency}.*',
];

const USER_EVENT = 'test/support/engines/user-event.ts';

/** V8 has no SIMD on a processor without these instructions. */
const WITHOUT_SIMD = '--js-flags=--no-enable-sse4-1 --no-enable-ssse3';

/** `getDisplayMedia` then asks nobody, and gives a moving test picture. */
const FAKE_CAPTURE = ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];

/** These modes run side by side, a file at a time. The timeout bounds only a failure, and they are slow. */
const OTHER_BROWSER = { maxWorkers: 1, testTimeout: 120_000 };
const OTHER_ENGINE = { ...OTHER_BROWSER, setupFiles: USER_EVENT, exclude: [STORY_TESTS, ...LOGIC_TESTS] };

/** Where `--mode` runs the browser tests. `oldest` is Chromium without what Safari 15.4, Chrome 100 or Firefox 102 lacks. */
const MODES = {
  // Chromium, with the tests that `npm test` leaves out.
  slow: {
    browser: () => chromium(FAKE_CAPTURE),
    include: [STORY_TESTS, 'test/**/*.browser.slow.ts'],
    maxWorkers: 1,
    testTimeout: 120_000,
  },
  firefox: { ...OTHER_ENGINE, browser: firefox },
  webkit: { ...OTHER_ENGINE, browser: webkit },
  oldest: {
    ...OTHER_BROWSER,
    browser: () => chromium([WITHOUT_SIMD]),
    plugins: [withoutNewCss(normalizePath(join(import.meta.dirname, 'src')))],
    setupFiles: 'test/support/oldest/setup.ts',
    exclude: [STORY_TESTS, ...NOTHING_NEW_IN_OLDEST],
  },
};
const { values, positionals } = parseArgs({ options: { mode: { type: 'string' } }, strict: false });
const { mode = 'chromium' } = values;
const { browser = chromium, plugins = [], ...modeOptions } = MODES[mode] ?? { exclude: [STORY_TESTS] };

/** Unless files are watched, a browser need not ask for our hundreds of modules again for each test file. */
const headers = positionals[0] === 'run' ? { 'Cache-Control': 'max-age=3600' } : {};

/** Vitest would leave one core free, which is half of a small machine. */
const maxWorkers = Math.max(2, Math.min(availableParallelism() - 1, 8));

export default mergeConfig(
  viteConfig,
  defineConfig({
    // Modes that run side by side would replace each other's bundled dependencies.
    cacheDir: `node_modules/.vite/${mode}`,
    test: {
      maxWorkers,
      testTimeout: 60_000,
      expect: { poll: { timeout: 15_000, interval: 20 } },
      projects: [
        {
          extends: true,
          test: {
            name: 'node',
            isolate: false,
            // Pictures make much short-lived garbage, which a larger young generation collects less often.
            execArgv: ['--max-semi-space-size=64'],
            setupFiles: 'test/support/fresh-modules.ts',
            include: ['test/**/*.test.{ts,tsx}'],
            exclude: [BROWSER_TESTS, 'test/package/**'],
          },
        },
        {
          extends: true,
          plugins: [testServer(), ...plugins],
          define: { __TEST_MODE__: JSON.stringify(mode) },
          server: { headers },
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
