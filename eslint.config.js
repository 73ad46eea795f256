import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import typescript from 'typescript-eslint';
import { structurePlugin } from './scripts/structure/eslint-plugin.js';

const OWN_NAME = {
  regex: '^animated-image-kit',
  message: 'Import by a relative path, which the structure rules can follow.',
};
const PLAYER_INSIDES = {
  regex:
    '/player/(?!(create-player|owned-player|known-players|for-controls|for-scrubbing|for-views|options|types)\\.ts$)',
  message: 'Components ask a player through PlayerForViews, PlayerForControls or PlayerForScrubbing.',
};

export default defineConfig(
  { ignores: ['dist', 'storybook-static'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'react-hooks': reactHooks },
    rules: {
      eqeqeq: 'error',
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { structure: structurePlugin(join(import.meta.dirname, 'src')) },
    rules: {
      'no-console': 'error',
      'no-restricted-imports': ['error', { patterns: [OWN_NAME] }],
      'structure/layers': 'error',
      'structure/no-circles': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['src/{view,controls,react}/**/*.{ts,tsx}'],
    rules: { 'no-restricted-imports': ['error', { patterns: [OWN_NAME, PLAYER_INSIDES] }] },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/kernels/*/assembly/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
);
