// Fails when the last build (or `DIST`) breaks a program or a stylesheet written for any release in test/releases.
import { checkReleases } from './release/check.js';
import { project, RELEASES } from './release/project.js';

const faults = checkReleases(RELEASES, project);
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
