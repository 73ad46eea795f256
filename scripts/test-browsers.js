// `npm run test:browsers`: the browser tests in each engine that `npm test` leaves out, with any arguments given.
import { reportFailures, step, VITEST } from './steps.js';

const MODES = ['firefox', 'webkit', 'oldest'];

// Each mode leaves some files out, and a filter may name only those.
const options = ['--project', 'browser', '--passWithNoTests', ...process.argv.slice(2)];

console.log(`Testing side by side: ${MODES.join(', ')}…`);
await Promise.all(MODES.map((mode) => step(mode, [...VITEST, '--mode', mode, ...options])));
reportFailures();
