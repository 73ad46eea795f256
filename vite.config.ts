import react from '@vitejs/plugin-react';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { cssText } from './scripts/vite-css-text.js';
import { wasm } from './scripts/vite-wasm.js';
import { workerSource } from './scripts/vite-worker-source.js';

const source = (path: string) => join(import.meta.dirname, 'src', path);

/** Shared by the tests, Storybook and `scripts/build.js`. */
export default defineConfig({
  plugins: [wasm(), workerSource(), cssText(), react()],
  resolve: {
    // Stories import the package by name, so that the source they show is what a user would write.
    alias: [
      { find: /^animated-image-kit$/, replacement: source('index.ts') },
      { find: /^animated-image-kit\/styles\.css$/, replacement: source('controls/styles.css') },
      { find: /^animated-image-kit\/player$/, replacement: source('player.ts') },
      { find: /^animated-image-kit\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
});
