// `npm test`: builds, then runs Vitest with any arguments given. The other checks run meanwhile.
import { reportFailures, step, VITEST } from './steps.js';

async function buildAndTest() {
  if (!(await step('build', ['scripts/build.js']))) return;
  const tests = [...VITEST, '--config', 'vitest.package.config.ts', '--project=!slow', ...process.argv.slice(2)];
  await Promise.all([
    step('tests', tests, { live: true }),
    step('API report', ['scripts/api-report.js']),
    step('docs', ['scripts/check-docs.js']),
  ]);
}

console.log('Building…');
await Promise.all([
  buildAndTest(),
  step('types of the command', ['node_modules/typescript/bin/tsc', '--project', 'src/cli']),
  step('types of the stories', ['node_modules/typescript/bin/tsc', '--project', 'stories']),
  step('ESLint', ['node_modules/eslint/bin/eslint.js', '.']),
  step('Prettier', ['node_modules/prettier/bin/prettier.cjs', '--check', '.', '--log-level', 'warn']),
]);
reportFailures();
