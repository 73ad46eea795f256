import { defineConfig, mergeConfig } from 'vitest/config';
import sourceTests from './vitest.config.ts';

const SLOW_TESTS = ['test/package/slow/*.test.ts', 'test/{codec,fuzz}/**/*.slow.ts'];

const packed = { globalSetup: 'test/package/support/pack.ts', hookTimeout: 180_000 };

/** Adds the tests of the built package to those of the source. `slow` takes long, and installs from the npm registry. */
export default mergeConfig(
  sourceTests,
  defineConfig({
    test: {
      projects: [
        { test: { ...packed, name: 'package', include: ['test/package/*.test.ts'], testTimeout: 120_000 } },
        { extends: true, test: { ...packed, name: 'slow', include: SLOW_TESTS, testTimeout: 900_000 } },
      ],
    },
  }),
);
