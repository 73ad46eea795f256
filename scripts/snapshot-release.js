// `npm run snapshot`: records the last build (or `DIST`) in test/releases, under the version in package.json.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { project, RELEASES } from './release/project.js';
import { createSnapshot } from './release/snapshot.js';

const folder = join(RELEASES, project.version);
if (existsSync(folder)) {
  console.error(`${project.version} has a snapshot, which must not change. Raise the version in package.json first.`);
  process.exit(1);
}
const files = createSnapshot(project);
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(files)) {
  const filepath = join(folder, name);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}
