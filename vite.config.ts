import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { wasm } from './scripts/vite-wasm.js';

export default defineConfig({
  plugins: [wasm(), react()],
  worker: { plugins: () => [wasm()] },
});
